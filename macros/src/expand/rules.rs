//! The normalisers and rules of each field, as functions on the draft.

use super::Context;
use super::argument::{call, refusal};
use super::context::hook_name;
use crate::code::{Code, code, each, joined, word};
use crate::model::field::Field;
use crate::model::literals::anchored;
use crate::model::shape::{Shape, shape};
use crate::parse::Expr;
use crate::parse::field::{Normalizer, Rule, RuleKind};
use crate::tokens::generated;

/// The last two arguments of `Slot::admit` and `Slot::change`.
pub fn hooks_of(cx: &Context, field: &Field) -> Code {
    let normalize = if field.normalizers.is_empty() { code!(__p::unchanged) } else { cx.hook("normalize", field) };
    let check = if field.rules.is_empty() { code!(__p::unchecked) } else { cx.hook("check", field) };
    code!(#normalize, #check)
}

pub fn functions(field: &Field) -> Code {
    let ty = &field.ty;
    let mut out = Code::new();
    if !field.normalizers.is_empty() {
        let steps = field.normalizers.iter().map(|normalizer| match normalizer {
            Normalizer::Function(function) => call(function, code!(__value)),
            Normalizer::BuiltIn(span, name) => code!(__p::normalize::#{word(name)}(__value)).at(*span),
        });
        let (name, subject) = (hook_name("normalize", field), field.subject());
        let steps = each(steps.map(|step| code!(let __value: #subject = #step;)));
        let body = if field.optional {
            code!(let __value = __value?; #steps __p::Some(__value))
        } else {
            code!(#steps __value)
        };
        out.push(code!(#[inline] fn #name(__value: #ty) -> #ty { #body }));
    }
    if !field.rules.is_empty() {
        let name = hook_name("check", field);
        let open = field.optional.then(|| code!(let __p::Some(__value) = __value else { return true };));
        let rules = field.rules.iter().map(|rule| check(field, rule));
        out.push(
            code!(#[inline] fn #name(__value: &#ty, __report: &mut __p::Report) -> __p::bool { #open #{joined(rules, "&")} }),
        );
    }
    out
}

/// An expression that checks `__value`, and is true if it passes.
fn check(field: &Field, rule: &Rule) -> Code {
    let (label, span, subject) = (&field.label, generated(rule.span), shape(field.subject()));
    match &rule.kind {
        RuleKind::Range(range) => {
            let show = if subject.is_number() {
                code!(__p::Display::fmt)
            } else {
                code!({
                    use __p::probe::{ShowByDebug as _, ShowByDisplay as _, ShowInWords as _};
                    (&&&__p::probe::Probe(__value)).show()
                })
            };
            code!(span=> __p::rules::range(__report, #label, __value, #range, #show))
        }
        RuleKind::Length(range) => {
            let extent = match subject {
                _ if subject.is_text() => code!(span=> __p::rules::Extent::Text(__value)),
                Shape::Vec(_) => code!(span=> __p::rules::Extent::Items(__value.len())),
                _ => code!(span=> {
                    use __p::probe::{MeasureItems as _, MeasureText as _, TextLen as _};
                    (&&__p::probe::Probe(__value)).extent(|| __value.len())
                }),
            };
            code!(span=> __p::rules::length(__report, #label, #extent, #range))
        }
        RuleKind::Pattern(pattern) => {
            let anchored = anchored(&pattern.value());
            code!(span=> __p::rules::Pattern::check(
                {
                    static __PATTERN: __p::rules::Pattern = __p::rules::Pattern::new(#pattern, #anchored);
                    &__PATTERN
                },
                __report,
                #label,
                __p::rules::Text::text(__value),
            ))
        }
        RuleKind::Finite => code!(span=> __p::rules::finite(__report, #label, __value)),
        RuleKind::Validate(function) => validate(function, label),
    }
}

/// An expression that runs a `validate` function on `__value`, and is true if it passes.
pub fn validate(function: &Expr, label: &str) -> Code {
    let (result, refusal) = (call(function, code!(__value)), refusal("invalid"));
    let verdict = code!(__p::coerce::Verdict::verdict(#result)).at(function.span());
    code!((match #verdict {
        __p::Ok(()) => true,
        __p::Err(__error) => {
            use __p::probe::RefusalUnshowable as _;
            __report.add(#label, #refusal);
            false
        }
    }))
}
