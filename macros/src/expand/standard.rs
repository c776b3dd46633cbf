//! `Clone`, `Debug` and `Value`.

use super::Context;
use super::context::local;
use super::gate::cloned;
use crate::code::{Code, code, commas, each};
use crate::model::{Bounds, Field, Kind, Variant};
use crate::tokens::unraw;

/// A pattern that binds the fields of a variant that `wanted` passes, as `__{prefix}0` and so on.
pub fn pattern(variant: &Variant, prefix: &str, wanted: impl Fn(&Field) -> bool) -> Code {
    let name = &variant.ident;
    let bindings = variant.fields.iter().filter(|field| wanted(field)).map(|field| {
        let (member, local) = (&field.member, local(prefix, field));
        code!(#member: #local,)
    });
    code!(Self::#name { #{each(bindings)} .. })
}

/// A match on `self` with an arm for each variant.
pub fn match_self(cx: &Context, wanted: impl Fn(&Field) -> bool, body: impl Fn(&Variant) -> Code) -> Code {
    if cx.variants.is_empty() {
        return code!(match *self {});
    }
    let arms = cx.variants.iter().map(|variant| {
        let (pattern, body) = (pattern(variant, "a", &wanted), body(variant));
        code!(#pattern => { #body })
    });
    code!(match self { #{each(arms)} })
}

pub fn clone(cx: &Context) -> Code {
    let this = code!(self);
    let members = |fields: &[Field], clone: &dyn Fn(&Field) -> Code| {
        let member = |field: &Field| {
            let (member, value) = (&field.member, clone(field));
            code!(#member: #value,)
        };
        fields.iter().map(member).collect::<Code>()
    };
    let body = if cx.kind == Kind::Enum {
        match_self(
            cx,
            |_| true,
            |variant| {
                let name = &variant.ident;
                let members = members(&variant.fields, &|field| {
                    let local = local("a", field);
                    code!(field.site=> __p::FieldClone::unless(#local, __p::Vacant))
                });
                code!(Self::#name { #members })
            },
        )
    } else {
        let members = members(&cx.fields, &|field| cloned(field, &this));
        code!(Self { #members })
    };
    cx.implement(code!(__p::Clone), &cx.clone_bounds(), code!(#[inline] fn clone(&self) -> Self { #body }))
}

/// Whether `Debug` prints the field's own value.
pub fn is_shown(field: &Field) -> bool {
    field.has.debug && !field.secret
}

pub fn debug(cx: &Context) -> Code {
    let f = cx.free("f");
    let show = |name: &str, named: bool, fields: Vec<&Field>, reference: &dyn Fn(&Field) -> Code| {
        let whole = fields.iter().all(|field| field.has.debug);
        let listed = || fields.iter().filter(|field| field.has.debug);
        let values = listed().map(|field| if field.secret { code!(&__p::Redacted) } else { reference(field) });
        let names = match cx.kind == Kind::Named && fields.iter().all(|field| field.has.debug == field.is_listed()) {
            true => code!(<Self as __p::Value>::FIELDS),
            false => code!(&[#{commas(listed().map(|field| &field.name))}]),
        };
        match named {
            true => code!(__p::debug_struct(#f, #name, #names, &[#{commas(values)}], #whole)),
            false => code!(__p::debug_tuple(#f, #name, &[#{commas(values)}], #whole)),
        }
    };
    let body = if cx.kind == Kind::Enum {
        match_self(cx, is_shown, |variant| {
            let named = matches!(variant.syntax.fields, syn::Fields::Named(_));
            show(&unraw(&variant.ident), named, variant.fields.iter().collect(), &|field| local("a", field))
        })
    } else {
        let this = code!(self);
        show(&cx.name, cx.kind == Kind::Named, cx.flat().filter(|field| field.base().is_none()).collect(), &|field| {
            cx.borrow(&this, field)
        })
    };
    let bounds = cx.bounds(|bounds| {
        let fields = if cx.kind == Kind::Enum { cx.all_fields() } else { cx.flat() };
        for field in fields.filter(|field| is_shown(field) && field.base().is_none() && !field.is_phantom()) {
            cx.demand_within(&field.ty, &code!(__p::Debug), bounds);
        }
    });
    let body = code!(#[inline] fn fmt(&self, #f: &mut __p::Formatter<'_>) -> __p::fmt::Result { #body });
    cx.implement(code!(__p::Debug), &bounds, body)
}

pub fn value(cx: &Context) -> Code {
    let (name, fields) = (&cx.name, cx.flat().filter(|field| field.is_listed()).map(|field| &field.name));
    let body = code! {
        const NAME: &'static __p::str = #name;
        const FIELDS: &'static [&'static __p::str] = &[#{commas(fields)}];
        #[doc(hidden)]
        type __Derived = ();
    };
    cx.implement(code!(__p::Value), &Bounds::default(), body)
}
