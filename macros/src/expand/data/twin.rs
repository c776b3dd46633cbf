//! A copy of an enum, for the derives of serde and schemars to work on.

use super::bounds::Side;
use crate::code::{Code, code, each};
use crate::expand::Context;
use crate::expand::context::angled;
use crate::model::{Bounds, Field, Kind};
use crate::tokens::unraw;
use quote::ToTokens;
use syn::Attribute;

/// `__Twin`, with the serde attributes and docs of the original. `extra` adds to a field's attributes.
pub fn twin(cx: &Context, attributes: Code, extra: impl Fn(&Field) -> Option<Code>) -> Code {
    let kept = |attributes: &[Attribute]| -> Code {
        let is_kept = |attribute: &&Attribute| attribute.path().is_ident("serde");
        let doc = crate::parse::attributes::parse(attributes).doc;
        let doc = (!doc.is_empty()).then(|| code!(#[cfg_attr(not(doctest), doc = #doc)]));
        attributes.iter().filter(is_kept).map(Code::of).chain(doc).collect()
    };
    let variants = cx.variants.iter().map(|variant| {
        let is_named = matches!(variant.syntax.fields, syn::Fields::Named(_));
        let fields = variant.fields.iter().zip(&variant.syntax.fields).map(|(field, syntax)| {
            let (attributes, extra, member, ty) = (kept(&syntax.attrs), extra(field), &field.member, &field.ty);
            if is_named { code!(#attributes #extra #member: #ty,) } else { code!(#attributes #extra #ty,) }
        });
        let (attributes, name) = (kept(&variant.syntax.attrs), &variant.ident);
        match variant.syntax.fields {
            syn::Fields::Named(_) => code!(#attributes #name { #{each(fields)} },),
            syn::Fields::Unnamed(_) => code!(#attributes #name(#{each(fields)}),),
            syn::Fields::Unit => code!(#attributes #name,),
        }
    });
    let is_ours = |attribute: &&Attribute| {
        crate::parse::list::of_attributes(std::slice::from_ref(attribute), "serde", &[], &mut Default::default())
            .iter()
            .any(|item| item.name == "remote" || item.name == "crate")
    };
    let own = cx.wire.attributes.iter().filter(|attribute| !is_ours(attribute));
    let (name, rename) = (&cx.name, &cx.wire.options.rename);
    let rename = match (&rename.write, &rename.read) {
        (None, None) => Some(code!(#[serde(rename = #name)])),
        (None, _) => Some(code!(#[serde(rename(serialize = #name))])),
        (_, None) => Some(code!(#[serde(rename(deserialize = #name))])),
        _ => None,
    };
    let (params, clause) = (angled(&cx.params), cx.where_clause(&Bounds::default()));
    code!(#attributes #rename #{each(own)} enum __Twin #params #clause { #{each(variants)} })
}

/// A twin whose inherent `serialize` or `deserialize` works on the original.
pub fn remote(cx: &Context, side: Side, bounds: &Bounds) -> Code {
    let (derive, direction) = match side {
        Side::Write => (code!(Serialize), code!(serialize)),
        Side::Read => (code!(Deserialize), code!(deserialize)),
    };
    let (remote, predicates) = (unraw(&cx.ident), Code::of(bounds).to_token_stream().to_string());
    let bound = cx.wire.options.bound.on(side).is_none().then(|| code!(#[serde(bound(#direction = #predicates))]));
    let attributes =
        code!(#[derive(__p::serde::#derive)] #[serde(crate = "__p::serde::upstream", remote = #remote)] #bound);
    twin(cx, attributes, |field| {
        let options = &field.wire.options;
        let is_plain = options.with.read.is_none() && !options.skip.read && options.borrow.is_none();
        // With a function of its own, an absent `Option` would no longer be `None`.
        let default = (field.optional && options.default.is_none()).then(|| code!(, default));
        (field.secret && is_plain && side == Side::Read)
            .then(|| code!(#[serde(deserialize_with = "__p::serde::read_secret" #default)]))
    })
}

/// The items in a block of their own if they include a twin, since each derive has one of that name.
pub fn scoped(cx: &Context, items: Code) -> Code {
    if cx.kind == Kind::Enum { code!(const _: () = { #items };) } else { items }
}
