//! A copy of an enum, for the derives of serde and schemars to work on.

use super::{Side, read_field};
use crate::expand::context::{Context, angled};
use crate::model::plan::Variant;
use crate::model::wire::TwinAttributes;
use crate::model::{Bounds, Field, Kind};
use crate::tokens::{Append, unraw};
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};

/// Gives the attributes of a variant, or of its field, beyond those of serde that every twin has.
pub type Extra<'a> = &'a mut dyn FnMut(&Variant, Option<&Field>, &TwinAttributes) -> TokenStream;

/// `__Twin`, with the serde attributes and docs of the original.
pub fn twin(cx: &Context, attributes: &TokenStream, extra: Extra) -> TokenStream {
    let kept = |passed: &TwinAttributes, doc: &str| {
        let (serde, doc) = (&passed.serde, (!doc.is_empty()).then(|| quote!(#[cfg_attr(not(doctest), doc = #doc)])));
        // In one attribute, since utoipa panics on `tag` and `content` in two.
        let serde = (!serde.is_empty()).then(|| quote!(#[serde(#(#serde),*)]));
        quote!(#serde #doc)
    };
    let mut variants = TokenStream::new();
    for variant in &cx.variants {
        let fields = variant.fields.iter().map(|field| {
            let (kept, extra) = (
                kept(&field.wire.twin_attributes, &field.forwarded.doc),
                extra(variant, Some(field), &field.wire.twin_attributes),
            );
            let (member, ty) = (&field.member, &field.ty);
            if variant.kind == Kind::Named { quote!(#kept #extra #member: #ty,) } else { quote!(#kept #extra #ty,) }
        });
        let fields = match variant.kind {
            Kind::Named => quote!({ #(#fields)* }),
            Kind::Unit => TokenStream::new(),
            _ => quote!((#(#fields)*)),
        };
        let (kept, extra, name) = (
            kept(&variant.twin_attributes, &variant.doc),
            extra(variant, None, &variant.twin_attributes),
            &variant.ident,
        );
        variants.add(quote!(#kept #extra #name #fields,));
    }
    let (name, rename, own) = (&cx.name, &cx.wire.options.rename, kept(&cx.wire.twin_attributes, ""));
    let rename = match (&rename.write, &rename.read) {
        (None, None) => Some(quote!(#[serde(rename = #name)])),
        (None, _) => Some(quote!(#[serde(rename(serialize = #name))])),
        (_, None) => Some(quote!(#[serde(rename(deserialize = #name))])),
        _ => None,
    };
    let (params, clause) = (angled(&cx.params), cx.where_clause(&Bounds::default()));
    quote!(#attributes #rename #own enum __Twin #params #clause { #variants })
}

/// A twin whose inherent `serialize` or `deserialize` works on the original.
pub fn remote(cx: &Context, side: Side, bounds: &Bounds) -> TokenStream {
    let (derive, direction) = if side == Side::Write {
        (quote!(Serialize), quote!(serialize))
    } else {
        (quote!(Deserialize), quote!(deserialize))
    };
    let (remote, predicates) = (unraw(&cx.ident), bounds.to_token_stream().to_string());
    let bound = side.of(&cx.wire.options.bound).is_none().then(|| quote!(#[serde(bound(#direction = #predicates))]));
    let attributes =
        quote!(#[derive(__p::serde::#derive)] #[serde(crate = "__p::serde::upstream", remote = #remote)] #bound);
    let (arguments, input, mut readers) = (angled(&cx.arguments), cx.input_lifetime(), Vec::new());
    let twin = twin(cx, &attributes, &mut |variant, field, passed| {
        let (function, ty) = match (field, &variant.reader) {
            (Some(field), None) if field.is_concealed() && !field.wire.options.skip.read => {
                (Some(read_field(field)), field.ty.to_token_stream())
            }
            (None, Some(function)) if variant.fields.iter().any(Field::is_concealed) => {
                let types = variant.fields.iter().map(|field| &field.ty);
                (Some(function.clone()), quote!((#(#types),*)))
            }
            _ => (None, TokenStream::new()),
        };
        let (Some(function), Side::Read, None) = (function, side, cx.source()) else {
            let readers = &passed.readers;
            return quote!(#(#[serde(#readers)])*);
        };
        // A secret is read through a function that keeps its text out of the errors.
        let (name, borrowed, clause) =
            (format_ident!("__read{}", readers.len()), cx.borrowed(), crate::expand::context::where_of(bounds));
        readers.push(quote! {
            fn #name<#input: #(#borrowed)+*, __D: __p::serde::Deserializer<#input>>(__source: __D) -> __p::Result<#ty, __D::Error> #clause {
                __p::serde::concealed(#function(__source))
            }
        });
        let path = quote!(<__Twin #arguments>::#name).to_string();
        // With a function of its own, an absent `Option` would no longer be `None`.
        let is_implied =
            |field: &&Field| field.optional && passed.readers.is_empty() && field.wire.options.default.is_none();
        let default = field.filter(is_implied).map(|_| quote!(, default));
        quote!(#[serde(deserialize_with = #path #default)])
    });
    let head = (!readers.is_empty())
        .then(|| cx.head(None, &quote!(__Twin #arguments), &Bounds::default()))
        .map(|head| quote!(#head { #(#readers)* }));
    quote!(#twin #head)
}

/// The items in a block of their own if they include a twin, since each derive has one of that name.
pub fn scoped(cx: &Context, items: TokenStream) -> TokenStream {
    if cx.kind == Kind::Enum { quote!(const _: () = { #items };) } else { items }
}
