//! `Clone`, and the traits of the runtime that are no more than a name.

use super::context::{Context, local, member_of, trait_span};
use crate::model::plan::Variant;
use crate::model::shape::View;
use crate::model::{Bounds, Field, Kind};
use crate::tokens::{Append, word};
use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

/// A pattern that binds the fields of a variant that `wanted` passes, as `__{prefix}0` and so on.
pub fn pattern(variant: &Variant, prefix: &str, wanted: fn(&Field) -> bool) -> TokenStream {
    let (name, mut bindings) = (&variant.ident, TokenStream::new());
    for field in variant.fields.iter().filter(|field| wanted(field)) {
        let (member, local) = (&field.member, local(prefix, field));
        bindings.add(quote!(#member: #local,));
    }
    quote!(Self::#name { #bindings .. })
}

/// A match on `self` with an arm for each variant.
pub fn match_self(cx: &Context, wanted: fn(&Field) -> bool, body: &dyn Fn(&Variant) -> TokenStream) -> TokenStream {
    let (patterns, bodies) =
        (cx.variants.iter().map(|variant| pattern(variant, "a", wanted)), cx.variants.iter().map(body));
    if cx.variants.is_empty() { quote!(match *self {}) } else { quote!(match self { #(#patterns => { #bodies })* }) }
}

/// A clone of the field of `of`.
pub fn cloned(of: &Ident, field: &Field) -> TokenStream {
    let member = &field.member;
    match field.trait_span {
        None if matches!(View::of(&field.ty), View::Copy) => quote!(#of.#member),
        None => quote!(__p::Clone::clone(&#of.#member)),
        Some(span) => {
            let reference = member_of(of, field, span);
            quote_spanned!(span=> __p::FieldClone::cloned(#reference))
        }
    }
}

pub fn clone(cx: &Context) -> TokenStream {
    let body = if cx.kind == Kind::Enum {
        match_self(cx, |_| true, &|variant| {
            let members = variant.fields.iter().map(|field| {
                let (member, local) = (&field.member, local("a", field));
                quote_spanned!(trait_span(field)=> #member: __p::FieldClone::cloned(#local),)
            });
            let name = &variant.ident;
            quote!(Self::#name { #(#members)* })
        })
    } else {
        let this = word("self");
        let (members, clones) =
            (cx.fields.iter().map(|field| &field.member), cx.fields.iter().map(|field| cloned(&this, field)));
        quote!(Self { #(#members: #clones),* })
    };
    cx.implement(quote!(__p::Clone), &cx.clone_bounds(), quote!(#[inline] fn clone(&self) -> Self { #body }))
}

pub fn value(cx: &Context) -> TokenStream {
    let (name, fields) = (&cx.name, cx.flat().filter(|field| field.is_listed()).map(|field| &field.name));
    let draft = if cx.api.with { cx.draft.clone() } else { quote!(()) };
    let body = quote! {
        const NAME: &'static __p::str = #name;
        const FIELDS: &'static [&'static __p::str] = &[#(#fields),*];
        #[doc(hidden)]
        type __Derived = #draft;
    };
    cx.implement(quote!(__p::Value), &Bounds::default(), body)
}

pub fn open(cx: &Context) -> TokenStream {
    let draft = &cx.draft;
    let body =
        quote!(#[inline] fn __check(&self) -> __p::Result<(), __p::Error> { __p::inspect::<#draft, Self>(self) });
    let implementation = cx.implement(quote!(__p::Open), &cx.gate_bounds, body);
    quote!(#[doc(hidden)] #implementation)
}
