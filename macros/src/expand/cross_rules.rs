//! Rules of a field that read other fields.

use super::argument::{fallible_closure, input};
use super::context::Context;
use super::{gate, rules};
use crate::gather::Gather;
use crate::model::Field;
use crate::model::field::CrossRule;
use crate::tokens::{generated, word};
use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};

/// A statement that runs the rule. Its own field and the others are at hand, as [`input`] names them.
fn run(cx: &Context, field: &Field, cross: &CrossRule) -> TokenStream {
    let span = generated(cross.closure.body.span());
    let as_result = |output| quote_spanned!(span=> __p::rules::ValidateOutput::into_result(#output));
    let body = fallible_closure(&cross.closure, &cross.cause, &as_result);
    let mut rule = rules::worded(&cross.rule, quote!(__p::rules::custom(__p::probe::<()>(), |_| #body)));
    if cx.reads_concealed(&cross.inputs) {
        rule = quote!(__p::rules::Secret(#rule));
    }
    let label = &field.label;
    quote!(__p::Report::check(__report, #label, &(), #rule);)
}

/// The step of the gate, which works on slots.
pub fn step(cx: &Context, field: &Field, cross: &CrossRule) -> TokenStream {
    let names = (0..cross.inputs.len()).map(input);
    let values = cross.inputs.iter().map(|input| gate::read(cx, *input));
    let run = run(cx, field, cross);
    let is_due = gate::any_changes(cx, &cross.inputs).unwrap_or_else(|| quote!(true));
    quote!(if #is_due { if let (#(__p::Some(#names),)*) = (#(#values,)*) { #run } })
}

/// Statements that run all such rules on `__value`, whose other rules have run.
pub fn on_value(cx: &Context) -> TokenStream {
    let mut all = Vec::new();
    for field in &cx.fields {
        all.extend(field.cross_rules.iter().map(|cross| (field, cross)));
    }
    // One of these rules does not hold another back, so what has failed is noted before any of them runs.
    let flags = (0..all.len()).map(|number| format_ident!("__is_due{number}")).listed();
    let conditions = all.iter().map(|(_, cross)| {
        let labels =
            cross.inputs.iter().flat_map(|input| cx.with_inner_fields(cx.input(*input))).map(|field| &field.label);
        quote!(#(!__p::Report::has(__report, #labels))&&*)
    });
    let runs = all.iter().map(|(field, cross)| {
        let names = (0..cross.inputs.len()).map(input);
        let values = cross.inputs.iter().map(|input| cx.borrow(&word("__value"), cx.input(*input)));
        let run = run(cx, field, cross);
        quote!(#(let #names = #values;)* #run)
    });
    quote!(#(let #flags = #conditions;)* #(if #flags { #runs })*)
}
