//! `Clone`, `Debug` and `Value`.

use super::Context;
use super::context::local;
use super::gate::cloned;
use crate::model::{Bounds, Field, Kind, Variant};
use crate::tokens::unraw;
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

/// A pattern that binds the fields of a variant that `wanted` passes, as `__{prefix}0` and so on.
pub fn pattern(variant: &Variant, prefix: &str, wanted: impl Fn(&Field) -> bool) -> TokenStream {
    let name = &variant.ident;
    let bindings = variant.fields.iter().filter(|field| wanted(field)).map(|field| {
        let (member, local) = (&field.member, local(prefix, field));
        quote!(#member: #local,)
    });
    quote!(Self::#name { #(#bindings)* .. })
}

/// A match on `self` with an arm for each variant.
pub fn match_self(
    cx: &Context,
    wanted: impl Fn(&Field) -> bool,
    body: impl Fn(&Variant) -> TokenStream,
) -> TokenStream {
    if cx.variants.is_empty() {
        return quote!(match *self {});
    }
    let arms = cx.variants.iter().map(|variant| {
        let (pattern, body) = (pattern(variant, "a", &wanted), body(variant));
        quote!(#pattern => { #body })
    });
    quote!(match self { #(#arms)* })
}

pub fn clone(cx: &Context) -> TokenStream {
    let (this, none) = (quote!(self), quote!(__p::None));
    let members = |fields: &[Field], clone: &dyn Fn(&Field) -> TokenStream| {
        let member = |field: &Field| {
            let (member, value) = (&field.member, clone(field));
            quote!(#member: #value,)
        };
        fields.iter().map(member).collect::<TokenStream>()
    };
    let body = if cx.kind == Kind::Enum {
        match_self(
            cx,
            |_| true,
            |variant| {
                let name = &variant.ident;
                let members = members(&variant.fields, &|field| {
                    let local = local("a", field);
                    quote_spanned!(field.ty_span=> __p::FieldClone::unless(#local, __p::None))
                });
                quote!(Self::#name { #members })
            },
        )
    } else {
        let members = members(&cx.fields, &|field| cloned(field, &this, &none));
        quote!(Self { #members })
    };
    cx.implement(quote!(__p::Clone), &cx.clone_bounds(), quote!(#[inline] fn clone(&self) -> Self { #body }))
}

/// Whether `Debug` prints the field's own value.
pub fn is_shown(field: &Field) -> bool {
    field.has.debug && !field.secret
}

pub fn debug(cx: &Context) -> TokenStream {
    let f = cx.free("f");
    let show = |name: &str, named: bool, fields: Vec<&Field>, reference: &dyn Fn(&Field) -> TokenStream| {
        let whole = fields.iter().all(|field| field.has.debug);
        let listed = || fields.iter().filter(|field| field.has.debug);
        let values = listed().map(|field| if field.secret { quote!(&__p::Redacted) } else { reference(field) });
        let names = listed().map(|field| &field.name);
        match named {
            true => quote!(__p::debug_struct(#f, #name, &[#(#names),*], &[#(#values),*], #whole)),
            false => quote!(__p::debug_tuple(#f, #name, &[#(#values),*], #whole)),
        }
    };
    let body = if cx.kind == Kind::Enum {
        match_self(cx, is_shown, |variant| {
            let named = matches!(variant.syntax.fields, syn::Fields::Named(_));
            show(&unraw(&variant.ident), named, variant.fields.iter().collect(), &|field| {
                quote::ToTokens::into_token_stream(local("a", field))
            })
        })
    } else {
        let this = quote!(self);
        show(&cx.name, cx.kind == Kind::Named, cx.flat().filter(|field| field.base().is_none()).collect(), &|field| {
            cx.borrow(&this, field)
        })
    };
    let bounds = cx.bounds(|bounds| {
        let fields = cx.flat().chain(cx.variants.iter().flat_map(|variant| &variant.fields));
        for field in fields.filter(|field| is_shown(field) && field.base().is_none() && !field.is_phantom()) {
            cx.demand_within(&field.ty, &quote!(__p::Debug), bounds);
        }
    });
    let body = quote!(#[inline] fn fmt(&self, #f: &mut __p::Formatter<'_>) -> __p::fmt::Result { #body });
    cx.implement(quote!(__p::Debug), &bounds, body)
}

pub fn value(cx: &Context) -> TokenStream {
    let (name, fields) = (&cx.name, cx.flat().filter(|field| field.is_listed()).map(|field| &field.name));
    let body = quote! {
        const NAME: &'static __p::str = #name;
        const FIELDS: &'static [&'static __p::str] = &[#(#fields),*];
        #[doc(hidden)]
        const __DERIVED: () = ();
    };
    cx.implement(quote!(__p::Value), &Bounds::default(), body)
}
