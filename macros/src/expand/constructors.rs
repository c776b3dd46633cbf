//! `new`, facades and `Default`.

use super::Context;
use super::argument::whole_argument;
use super::context::{provided, slot};
use crate::model::{Bounds, Field, Kind};
use crate::parse::container::Facade;
use crate::tokens::{any_ident, ident, unraw};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};

struct Parameter<'a> {
    field: &'a Field,
    name: Ident,
}

fn parameters<'a>(cx: &'a Context) -> Vec<Parameter<'a>> {
    // A constant in an array's length must stay visible, so no parameter may take its name.
    let mut constants = Vec::new();
    for token in cx.arguments().flat_map(|field| field.ty.to_token_stream()) {
        if let TokenTree::Group(group) = token {
            any_ident(group.stream(), &mut |word| {
                constants.push(unraw(word));
                false
            });
        }
    }
    let parameter = |field: &'a Field| {
        let name = match field.names.first() {
            Some(name) if constants.contains(&unraw(name)) => ident(&format!("{}_", unraw(name)), name.span()),
            Some(name) => name.clone(),
            None if cx.kind == Kind::Newtype => cx.free("value"),
            None => ident(&format!("field_{}", field.name), field.span),
        };
        Parameter { field, name }
    };
    cx.arguments().map(parameter).collect()
}

/// The draft that holds the parameters.
fn draft(cx: &Context, parameters: &[Parameter]) -> TokenStream {
    let mut own = parameters.iter().filter(|parameter| parameter.field.inherited.is_none()).peekable();
    let draft =
        cx.draft_of(cx.fields.iter().map(|field| match own.next_if(|next| next.field.position == field.position) {
            Some(parameter) => cx.fill_whole(field, &parameter.name),
            None => cx.empty_slot(field),
        }));
    let inherited =
        parameters.iter().filter(|parameter| parameter.field.inherited.is_some()).map(|Parameter { field, name }| {
            let (slot, filled) = (slot(field), cx.fill_whole(field, name));
            quote!(__draft #slot = #filled;)
        });
    let inherited: TokenStream = inherited.collect();
    if inherited.is_empty() { draft } else { quote!({ let mut __draft = #draft; #inherited __draft }) }
}

/// In a block of their own, where each parameter's name hides any constant of the same name.
pub fn constructors(cx: &Context) -> Option<TokenStream> {
    if !cx.api.new && cx.options.facades.is_empty() {
        return None;
    }
    let parameters = parameters(cx);
    let mut bounds = cx.gate_bounds();
    parameters.iter().for_each(|parameter| bounds.append(&cx.argument_bounds(parameter.field)));
    let signature = parameters.iter().map(|Parameter { field, name }| {
        let ty = whole_argument(field);
        quote!(#name: #ty,)
    });
    let (signature, clause) = (signature.collect::<TokenStream>(), provided(&bounds));
    let built = cx.build(draft(cx, &parameters));
    let mut body = TokenStream::new();
    if cx.api.new {
        let vis = cx.narrowed(cx.options.new_vis.as_ref());
        let (doc, output) = (new_doc(cx), cx.outcome(quote!(Self), cx.fallible));
        let must_use = (!cx.fallible).then(|| quote!(#[must_use]));
        body.extend(quote!(#[doc = #doc] #must_use #[inline] #vis fn new(#signature) -> #output #clause { #built }));
    }
    for facade in &cx.options.facades {
        let (vis, name, output) = (&cx.visibility, &facade.name, cx.outcome(&facade.output, cx.fallible));
        let doc = format!(
            "Makes a `{}` from its required fields, and calls `{}` on it.{}",
            cx.name,
            facade.method.text,
            cx.constructor_errors()
        );
        let (this, call) = (&cx.this, facade_call(cx, facade));
        let run = if cx.fallible {
            quote!(let mut __value: #this = #built?; __p::Ok(#call))
        } else {
            quote!(let mut __value: #this = #built; #call)
        };
        body.extend(quote!(#[doc = #doc] #[inline] #vis fn #name(#signature) -> #output #clause { #run }));
    }
    let (names, methods) = (parameters.iter().map(|parameter| &parameter.name), cx.methods(body));
    Some(quote!(const _: () = { use __p::{#(binding as #names),*}; #methods };))
}

/// A method of the type is called as one, so that it may take `self` in any way.
fn facade_call(cx: &Context, facade: &Facade) -> TokenStream {
    match &facade.method.tokens[..] {
        [TokenTree::Ident(owner), .., TokenTree::Ident(method)] if unraw(owner) == cx.name => quote!(__value.#method()),
        _ => super::argument::call(&facade.method, quote!(&__value)),
    }
}

fn new_doc(cx: &Context) -> String {
    let mut doc = match cx.kind {
        Kind::Named => format!("Makes a `{}` from its required fields.", cx.name),
        _ => format!("Makes a `{}`.", cx.name),
    };
    match cx.sole() {
        Some(field) => doc = format!("{doc} {}", field.notes.remarks).trim_end().to_owned(),
        None => {
            let omitted = cx.flat().filter(|field| field.is_settable() && !field.is_required());
            let list: String = omitted.map(|field| format!("\n- `{}`: {}", field.name, field.notes.default)).collect();
            if !list.is_empty() {
                doc += &format!("\n\nThe other fields take their defaults.\n{list}");
            }
        }
    }
    doc + &cx.constructor_errors()
}

pub fn default(cx: &Context) -> TokenStream {
    let draft = cx.empty_draft();
    let body = if cx.fallible {
        quote! {
            /// # Panics
            ///
            /// If a default breaks a rule.
            #[inline]
            #[track_caller]
            fn default() -> Self { __p::build_default(#draft) }
        }
    } else {
        quote!(#[inline] fn default() -> Self { __p::Gate::make(#draft) })
    };
    let bounds: Bounds = cx.gate_bounds();
    cx.implement(quote!(__p::Default), &bounds, body)
}
