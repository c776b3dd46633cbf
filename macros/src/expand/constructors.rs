//! `new`, facades and `Default`.

use super::argument::{call, whole_argument};
use super::context::{Context, outcome, visibility, where_of};
use crate::gather::Gather;
use crate::model::{Facade, Field};
use crate::tokens::Append;
use proc_macro2::TokenStream;
use quote::quote;

impl Context<'_> {
    /// A call of the gate that makes a new value from `draft`.
    pub fn build(&self, draft: &TokenStream) -> TokenStream {
        if self.fallible { quote!(__p::build(#draft)) } else { quote!(__p::make(#draft)) }
    }
}

/// In a block of their own, where each parameter's name hides any constant of the same name.
pub fn constructors(cx: &Context) -> Option<TokenStream> {
    if !cx.api.new && cx.facades.is_empty() {
        return None;
    }
    let (fields, names) = (cx.arguments().listed(), cx.argument_names());
    let types = fields.iter().map(|field| whole_argument(field));
    let bounds = fields.iter().fold(cx.gate_bounds.clone(), |bounds, field| bounds.and(&cx.argument_bounds(field)));
    let (signature, clause) = (quote!(#(#names: #types),*), where_of(&bounds));
    let filled = fields.iter().zip(&names).map(|(field, name)| (*field, cx.fill_whole(field, &quote!(#name))));
    let filled = filled.listed();
    let built = cx.build(&if cx.flattens() {
        cx.draft_with(&filled)
    } else {
        let at = |field: &Field| filled.binary_search_by_key(&field.position, |(given, _)| given.position).ok();
        cx.draft_of(&|field| Some(filled[at(field)?].1.clone()))
    });
    // Clippy counts these even in the output of a macro.
    let long = (names.len() > 7).then(|| quote!(#[allow(clippy::too_many_arguments)]));
    let mut body = TokenStream::new();
    if cx.api.new {
        let (vis, doc, draft) = (visibility(&cx.new_vis), cx.new_doc(), &cx.draft);
        let constant = |name| quote!(#[must_use] #long #[inline] #vis const fn #name(#signature) -> Self #clause { <#draft>::__constant(#(#names),*) });
        body = match (cx.constant, cx.fallible) {
            (true, false) => constant(quote!(new)),
            (_, false) => quote!(#[must_use] #long #[inline] #vis fn new(#signature) -> Self #clause { #built }),
            (_, true) => {
                quote!(#long #[inline] #vis fn new(#signature) -> __p::Result<Self, __p::Error> #clause { #built })
            }
        };
        body = quote!(#[doc = #doc] #body);
        if cx.constant && cx.fallible {
            let (doc, method) = (cx.new_or_panic_doc(), constant(quote!(new_or_panic)));
            body.add(quote!(#[doc = #doc] #[track_caller] #method));
        }
    }
    for facade in &cx.facades {
        let (vis, name, output, this) = (&cx.visibility, &facade.name, outcome(&facade.output, cx.fallible), &cx.this);
        let (function, errors) = (crate::model::code(&facade.function.expr.text), cx.constructor_errors());
        let doc = format!("Makes a new `{}` from its required fields, and calls {function} on it.{errors}", cx.name);
        let call = facade_call(facade);
        let run = if cx.fallible { quote!(#built?; __p::Ok(#call)) } else { quote!(#built; #call) };
        body.add(quote!(#[doc = #doc] #long #[inline] #vis fn #name(#signature) -> #output #clause { let mut __value: #this = #run }));
    }
    let methods = cx.methods(body);
    Some(quote!(const _: () = { use __p::{#(binding as #names),*}; #methods };))
}

/// A method of the type is called as one, so that it may take `self` in any way.
fn facade_call(facade: &Facade) -> TokenStream {
    facade.method.as_ref().map_or_else(|| call(&facade.function, &quote!(&__value)), |method| quote!(__value.#method()))
}

pub fn default(cx: &Context) -> TokenStream {
    let empty = &cx.empty;
    let body = if cx.fallible {
        quote! {
            /// # Panics
            ///
            /// If a default breaks a rule.
            #[inline]
            #[track_caller]
            fn default() -> Self { __p::build_default(#empty) }
        }
    } else {
        quote!(#[inline] fn default() -> Self { __p::make(#empty) })
    };
    cx.implement(quote!(__p::Default), &cx.gate_bounds, body)
}
