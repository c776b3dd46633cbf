//! A plan to tokens. Nothing here can fail, and nothing here reads an option.
//!
//! The structs that users name stand beside their type. Everything else is in two anonymous blocks, where `__p` is
//! the hidden module of the runtime. One has the methods with readable parameters, and there the name of each
//! parameter hides any constant of that name. So the user's expressions are evaluated in the other.

mod accessors;
#[cfg(feature = "proptest")]
mod arbitrary;
mod argument;
mod builder;
mod builder_traits;
mod compare;
mod constant;
mod constructors;
mod context;
mod copier;
mod cross_rules;
mod debug;
mod docs;
mod draft;
mod export;
mod flatten;
mod gate;
mod helpers;
mod newtype;
mod parts;
mod reflect;
mod rules;
#[cfg(any(feature = "schemars", feature = "utoipa"))]
mod schema;
#[cfg(feature = "serde")]
mod serde;
#[cfg(feature = "sqlx")]
mod sqlx;
mod standard;
mod state;
pub mod with_support;

pub use flatten::fetch;

use crate::gather::Gather;
use crate::model::{Derive, Kind, Plan, plan::Warning};
use crate::tokens::{Append, as_written, word};
use builder::Builder;
use context::Context;
use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};

type Generator = fn(&Context) -> TokenStream;

/// The derives that evaluate expressions of the user's.
const DERIVES: &[(Derive, Generator)] = &[
    (Derive::Reflect, reflect::reflect),
    #[cfg(feature = "serde")]
    (Derive::Serialize, serde::write::serialize),
    #[cfg(feature = "serde")]
    (Derive::Deserialize, serde::read::deserialize),
    #[cfg(feature = "schemars")]
    (Derive::JsonSchema, schema::schemars::json_schema),
    #[cfg(feature = "utoipa")]
    (Derive::ToSchema, schema::utoipa::to_schema),
    #[cfg(feature = "utoipa")]
    (Derive::IntoParams, schema::utoipa::into_params),
    #[cfg(feature = "proptest")]
    (Derive::Arbitrary, arbitrary::arbitrary),
];

/// The output, by where it goes.
#[derive(Default)]
struct Output {
    beside: Vec<TokenStream>,
    machinery: TokenStream,
    api: TokenStream,
}

pub fn expand(plan: &Plan) -> TokenStream {
    let cx = &Context::new(plan);
    let mut out = Output::default();
    if cx.kind != Kind::Enum {
        structure(cx, &mut out);
    }
    let traits: [(bool, Generator); _] = [
        (true, standard::value),
        (cx.api.clone, standard::clone),
        (cx.api.debug, debug::debug),
        (cx.api.partial_eq, compare::equality),
        (cx.api.hash, compare::hash),
        (cx.api.ord, compare::ordering),
        (cx.derives.has(Derive::Default), constructors::default),
        (cx.open, standard::open),
    ];
    for (wanted, generate) in traits {
        out.api.add(wanted.then(|| generate(cx)));
    }
    for (derive, generate) in DERIVES {
        out.machinery.add(cx.derives.has(*derive).then(|| generate(cx)));
    }
    #[cfg(feature = "sqlx")]
    out.machinery.add(sqlx::sqlx(cx));
    let Output { beside, machinery, api } = out;
    let (export_macro, notices, allowed, private) =
        (export::export_macro(cx), notices(cx), cx.allowed_in_output(), &cx.private);
    let bindings = bindings(cx);
    let (mut api, mut machinery) =
        (quote!(#allowed const _: () = { use #private::{self as __p, #(binding as #bindings),*}; #api };), machinery);
    // Both then need the names of inherited types. Apart, the paths in the compiler's messages are shorter.
    if cx.flattens() {
        machinery.add(std::mem::take(&mut api));
    }
    quote!(#export_macro #notices #(#allowed #beside)* #api #allowed const _: () = { use #private as __p; #machinery };)
}

/// What only a struct has.
fn structure(cx: &Context, out: &mut Output) {
    let builder = Builder::new(cx, cx.api.builder);
    let hidden = (cx.api.builder && cx.needs_hidden_builder()).then(|| Builder::new(cx, false));
    out.beside.push(draft::definition(cx));
    out.api.add(constructors::constructors(cx));
    let mut methods = builder.entries();
    methods.add(cx.sole().map(|field| newtype::methods(cx, field)));
    methods.add(accessors::accessors(cx));
    if cx.derives.has(Derive::Parts) {
        out.beside.push(parts::definition(cx));
        methods.add(parts::methods(cx, &builder));
    }
    out.api.add(cx.methods(methods));
    if cx.api.builder || cx.api.with {
        out.beside.push(builder.definition());
        out.api.add(builder.implementation());
        out.api.add(builder_traits::for_builder(cx, &builder));
    }
    if let Some(hidden) = &hidden {
        out.beside.push(hidden.definition());
        out.api.add(hidden.implementation());
    }
    if let Some(field) = cx.sole() {
        out.api.extend([newtype::outward(cx, field), newtype::inward(cx, field)]);
    }
    out.machinery.extend([
        helpers::helpers(cx),
        gate::gate(cx),
        copier::copier(cx, hidden.as_ref().unwrap_or(&builder)),
        debug::listing(cx),
    ]);
    out.machinery.extend([builder_traits::for_draft(cx), with_support::entries(cx)]);
    out.machinery.extend([flatten::support(cx), export::support(cx)]);
}

/// The warnings, and an error for each feature that the runtime turns out to lack.
fn notices(cx: &Context) -> TokenStream {
    let (private, allowed) = (&cx.private, cx.allowed());
    let mut out = TokenStream::new();
    for need in &cx.needs {
        let (switch, message) = (format_ident!("if_{}", need.feature), &need.message);
        let error = quote_spanned!(need.span=> compile_error! { #message });
        out.add(quote!(#private::#switch! { {} else { #private::#error } }));
    }
    // A macro can raise no warning of its own, but the use of a deprecated item is one.
    for Warning { span, message, condition } in &cx.warnings {
        let condition = condition.iter();
        let name = as_written(quote!(SELFSAME_WARNING), *span);
        out.add(quote!(#(#[cfg(#condition)])* #allowed const _: () = { #[deprecated(note = #message)] const #name: () = (); #name };));
    }
    out
}

/// The names of parameters that the output may use.
fn bindings(cx: &Context) -> Vec<proc_macro2::Ident> {
    let mut names = vec!["value", "other", "state", "f"];
    if cx.flat().any(|field| field.item.is_some() || field.is_rest()) {
        names.extend(["key", "item"]);
    }
    names.extend(cx.derives.has(Derive::FromStr).then_some("text"));
    names.into_iter().filter(|name| !cx.is_taken(name)).map(word).listed()
}
