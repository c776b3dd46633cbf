//! The constructor of a `const` type. No trait can be called there, so it repeats what the gate would do.

use super::argument::unfolded;
use super::context::{Context, local, where_of};
use crate::gather::Gather;
use crate::model::field::{DefaultType, Presence, Role};
use crate::model::{Closure, Field, Rule, RuleKind};
use crate::tokens::{Append, generated, word};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use std::ops::Bound;
use syn::Type;

pub fn helper(cx: &Context) -> Option<TokenStream> {
    if !cx.constant || !cx.api.new {
        return None;
    }
    let mut steps = TokenStream::new();
    for field in cx.order.iter().map(|position| &cx.fields[*position]) {
        let (name, ty) = (local("field", field), &field.ty);
        if cx.arguments().all(|given| given.position != field.position) {
            let value = left_out(cx, field);
            steps.add(quote!(let #name: #ty = #value;));
        }
        let message = format!("invalid {}: {}", cx.name, field.notes.requirements.join(" "));
        for rule in &field.rules {
            let passes = passes(rule, ty, true);
            steps.add(quote!(__p::assert_rule({ let __value = &#name; #passes }, #message);));
        }
    }
    let (names, types) =
        (cx.arguments().map(|field| local("field", field)).listed(), cx.arguments().map(|field| &field.ty));
    let (members, locals) =
        (cx.fields.iter().map(|field| &field.member), cx.fields.iter().map(|field| local("field", field)));
    let (this, name, clause) = (&cx.this, word(&cx.name), where_of(&cx.gate_bounds));
    let long = (names.len() > 7).then(|| quote!(#[allow(clippy::too_many_arguments)]));
    Some(
        quote!(#long #[inline] #[track_caller] const fn __constant(#(#names: #types),*) -> #this #clause { #steps #name { #(#members: #locals),* } }),
    )
}

/// The value of a field that is no argument.
fn left_out(cx: &Context, field: &Field) -> TokenStream {
    let evaluated = |closure: &Closure| {
        let body = unfolded(closure, &|at| {
            let input = local("field", cx.input(field.inputs[at]));
            quote!(&#input)
        });
        quote!({ #body })
    };
    match (&field.role, &field.presence) {
        (Role::Phantom, _) => quote!(__p::PhantomData),
        (Role::Derived(derivation), _) => evaluated(&derivation.closure),
        (_, Presence::Given(default)) => {
            let (value, ty) =
                (default.closure.as_ref().map_or_else(|| default.expr.to_token_stream(), evaluated), &field.ty);
            match default.gives {
                DefaultType::FieldOrInside => {
                    quote!({ let __default = #value; __p::probe_pair(__p::probe::<#ty>(), __p::probe_of(&__default)).__fit(__default) })
                }
                _ => value,
            }
        }
        _ => field.constant_default().unwrap_or_else(|| quote!(__p::None)),
    }
}

/// Whether `__value`, a reference to a `ty`, passes the rule.
fn passes(rule: &Rule, ty: &Type, is_first: bool) -> TokenStream {
    if let Some(inner) = rule.enters(Some(ty), is_first) {
        let passes = passes(rule, inner, false);
        return quote!(match __value { __p::Some(__value) => #passes, __p::None => true });
    }
    let span = generated(rule.span);
    let number = quote_spanned!(span=> __p::number(__value));
    match &rule.kind {
        RuleKind::Range(range) => {
            // A NaN is not even equal to itself.
            let mut passes = quote!(#number == #number);
            for (limit, closed, open) in range
                .limits
                .iter()
                .flat_map(|(start, end)| [(start, quote!(>=), quote!(>)), (end, quote!(<=), quote!(<))])
            {
                passes.add(match limit {
                    Bound::Included(limit) => quote!(&& #number #closed #limit),
                    Bound::Excluded(limit) => quote!(&& #number #open #limit),
                    Bound::Unbounded => continue,
                });
            }
            passes
        }
        RuleKind::Simple(simple, argument) => {
            let method = simple.constant.map(|name| Ident::new(name, span));
            quote_spanned!(span=> #number.#method(#argument))
        }
        _ => quote_spanned!(span=> __p::compile_error!("this rule cannot run in a `const fn`; remove it, or `const`")),
    }
}
