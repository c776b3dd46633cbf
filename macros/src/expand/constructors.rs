//! `new`, facades and `Default`.

use super::Context;
use super::argument::whole_argument;
use super::context::{provided, slot};
use crate::code::{Code, code, commas, word};
use crate::model::{Bounds, Field, Kind};
use crate::parse::container::Facade;
use crate::tokens::{any_ident, unraw};
use proc_macro2::TokenTree;
use quote::ToTokens;

struct Parameter<'a> {
    field: &'a Field,
    name: Code,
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
            Some(name) if constants.contains(&unraw(name)) => word(&format!("{}_", unraw(name))),
            Some(name) => word(&unraw(name)),
            None if cx.kind == Kind::Newtype => cx.free("value"),
            None => word(&format!("field_{}", field.name)),
        };
        Parameter { field, name }
    };
    cx.arguments().map(parameter).collect()
}

/// The draft that holds the parameters.
fn draft(cx: &Context, parameters: &[Parameter]) -> Code {
    let mut own = parameters.iter().filter(|parameter| parameter.field.inherited.is_none()).peekable();
    let draft =
        cx.draft_of(cx.fields.iter().map(|field| match own.next_if(|next| next.field.position == field.position) {
            Some(parameter) => cx.fill_whole(field, &parameter.name),
            None => cx.empty_slot(field),
        }));
    let inherited =
        parameters.iter().filter(|parameter| parameter.field.inherited.is_some()).map(|Parameter { field, name }| {
            let (slot, filled) = (slot(field), cx.fill_whole(field, name));
            code!(__draft #slot = #filled;)
        });
    let inherited: Code = inherited.collect();
    if inherited.is_empty() { draft } else { code!({ let mut __draft = #draft; #inherited __draft }) }
}

/// In a block of their own, where each parameter's name hides any constant of the same name.
pub fn constructors(cx: &Context) -> Option<Code> {
    if !cx.api.new && cx.options.facades.is_empty() {
        return None;
    }
    let parameters = parameters(cx);
    let mut bounds = cx.gate_bounds();
    parameters.iter().for_each(|parameter| bounds.append(&cx.argument_bounds(parameter.field)));
    let signature = parameters.iter().map(|Parameter { field, name }| {
        let ty = whole_argument(field);
        code!(#name: #ty,)
    });
    let (signature, clause) = (signature.collect::<Code>(), provided(&bounds));
    let built = cx.build(draft(cx, &parameters));
    // Clippy counts these even in the output of a macro.
    let long = (parameters.len() > 7).then(|| code!(#[allow(clippy::too_many_arguments)]));
    let mut body = Code::new();
    if cx.api.new {
        let vis = cx.narrowed(cx.options.new_vis.as_ref());
        let (doc, output) = (new_doc(cx), cx.outcome(code!(Self), cx.fallible));
        let must_use = (!cx.fallible).then(|| code!(#[must_use]));
        body.push(code!(#[doc = #doc] #must_use #long #[inline] #vis fn new(#signature) -> #output #clause { #built }));
    }
    for facade in &cx.options.facades {
        let (vis, name, output) = (&cx.visibility, &facade.name, cx.outcome(&facade.output, cx.fallible));
        let doc = format!(
            "Makes a new `{}` from its required fields, and calls `{}` on it.{}",
            cx.name,
            facade.method.text,
            cx.constructor_errors()
        );
        let (this, call) = (&cx.this, facade_call(cx, facade));
        let run = if cx.fallible {
            code!(let mut __value: #this = #built?; __p::Ok(#call))
        } else {
            code!(let mut __value: #this = #built; #call)
        };
        body.push(code!(#[doc = #doc] #long #[inline] #vis fn #name(#signature) -> #output #clause { #run }));
    }
    let (names, methods) = (parameters.iter().map(|parameter| code!(binding as #{parameter.name})), cx.methods(body));
    Some(code!(const _: () = { use __p::{#{commas(names)}}; #methods };))
}

/// A method of the type is called as one, so that it may take `self` in any way.
fn facade_call(cx: &Context, facade: &Facade) -> Code {
    match &facade.method.tokens[..] {
        [TokenTree::Ident(owner), .., TokenTree::Ident(method)] if unraw(owner) == cx.name => code!(__value.#method()),
        _ => super::argument::call(&facade.method, code!(&__value)),
    }
}

fn new_doc(cx: &Context) -> String {
    let mut doc = match cx.kind {
        Kind::Named => format!("Makes a new `{}` from its required fields.", cx.name),
        _ => format!("Makes a new `{}`.", cx.name),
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

pub fn default(cx: &Context) -> Code {
    let draft = cx.empty_draft();
    let body = if cx.fallible {
        code! {
            /// # Panics
            ///
            /// If a default breaks a rule.
            #[inline]
            #[track_caller]
            fn default() -> Self { __p::build_default(#draft) }
        }
    } else {
        code!(#[inline] fn default() -> Self { __p::Gate::make(#draft) })
    };
    let bounds: Bounds = cx.gate_bounds();
    cx.implement(code!(__p::Default), &bounds, body)
}
