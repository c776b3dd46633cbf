//! `Debug`.

use super::context::{Context, local, member_of, trait_span};
use super::standard::match_self;
use crate::model::field::Sensitivity;
use crate::model::{Bounds, Field, Kind};
use crate::tokens::{unraw, word};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

pub fn debug(cx: &Context) -> TokenStream {
    let (f, this, name, draft) = (cx.free("f"), word("self"), &cx.name, &cx.draft);
    let show = |name: &str, kind: Kind, fields: &[Field], reference: &dyn Fn(&Field) -> TokenStream| {
        let (names, rest) = shown(fields, reference);
        // Where the names are the same, they are written once.
        let is_listed = cx.kind == Kind::Named && fields.iter().all(|field| field.has.debug == field.is_listed());
        let names = if is_listed { quote!(<Self as __p::Value>::FIELDS) } else { names };
        if kind == Kind::Named {
            quote!(__p::debug_struct(#f, #name, #names, #rest))
        } else {
            quote!(__p::debug_tuple(#f, #name, #rest))
        }
    };
    let body = match cx.kind {
        Kind::Enum => match_self(cx, Field::is_shown, &|variant| {
            show(&unraw(&variant.ident), variant.kind, &variant.fields, &|field| local("a", field).into_token_stream())
        }),
        _ if is_listing(cx) => {
            quote!(__p::debug_listing(#f, #name, &|__listing| <#draft as __p::List<Self>>::list(self, __listing)))
        }
        kind => show(name, kind, &cx.fields, &|field| member_of(&this, field, trait_span(field))),
    };
    cx.implement(
        quote!(__p::Debug),
        &bounds(cx),
        quote!(#[inline] fn fmt(&self, #f: &mut __p::Formatter<'_>) -> __p::fmt::Result { #body }),
    )
}

/// The names of the fields that are shown; then their values, and what is hidden.
fn shown(fields: &[Field], reference: &dyn Fn(&Field) -> TokenStream) -> (TokenStream, TokenStream) {
    let listed = || fields.iter().filter(|field| field.has.debug);
    let (names, values) = (
        listed().map(|field| &field.name),
        listed().map(|field| if field.is_shown() { reference(field) } else { quote!(&__p::Redacted) }),
    );
    let hides = match () {
        () if fields
            .iter()
            .any(|field| field.is_concealed() && !field.has.debug || field.sensitivity == Sensitivity::Private) =>
        {
            quote!(Private)
        }
        () if fields.iter().any(|field| !field.has.debug) => quote!(Skipped),
        () => quote!(Nothing),
    };
    (quote!(&[#(#names),*]), quote!(&[#(#values),*], __p::Hides::#hides))
}

pub fn bounds(cx: &Context) -> Bounds {
    cx.bounds(|bounds| {
        let fields = if cx.kind == Kind::Enum { cx.all_fields() } else { cx.flat() };
        for field in fields.filter(|field| field.is_shown() && field.base().is_none()) {
            cx.add_bounds_within(&field.ty, &quote!(__p::Debug), bounds);
        }
        cx.add_bounds_of_bases(|ty| quote!(__p::List<#ty>), bounds);
    })
}

fn is_listing(cx: &Context) -> bool {
    cx.extendable || (cx.api.debug && cx.flattens())
}

/// The fields one by one, for types that show them among others.
pub fn listing(cx: &Context) -> TokenStream {
    if !is_listing(cx) {
        return TokenStream::new();
    }
    let (value, hide) = (word("__value"), quote!(__p::Listing::add(__listing, &[], &[], __p::Hides::Skipped);));
    let steps = cx.fields.iter().map(|field| {
        let (name, ty, reference) = (&field.name, &field.ty, member_of(&value, field, trait_span(field)));
        let otherwise = match field.base() {
            // Its `Debug` may exist under other bounds, and may be there to hide something.
            Some(base) if base.has_own_debug && cx.is_generic(ty) => hide.clone(),
            Some(_) => {
                let list = cx.base_as(field, quote!(__p::List));
                quote!(#list::list(#reference, __listing);)
            }
            // Without a `Debug` of ours, nothing says that the field has one.
            None if !cx.api.debug && field.is_shown() => hide.clone(),
            None => {
                let (names, rest) = shown(std::slice::from_ref(field), &|_| reference.clone());
                return quote!(__p::Listing::add(__listing, #names, #rest););
            }
        };
        if field.base().is_some_and(|base| !base.has_own_debug) {
            return otherwise;
        }
        quote!(if !__p::Listing::try_add(__listing, #name, #reference, __p::probe::<#ty>().__debug()) { #otherwise })
    });
    let this = &cx.this;
    cx.implement_for_draft(
        quote!(__p::List),
        &bounds(cx),
        quote!(fn list(__value: &#this, __listing: &mut __p::Listing<'_, '_>) { #(#steps)* }),
    )
}
