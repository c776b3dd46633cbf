//! What a `const` type cannot have.

use super::field::{Field, Presence};
use super::plan::Plan;
use super::shape::{Shape, View, shape};
use crate::errors::Errors;
use crate::parse::container::TypeOptions;
use crate::parse::field::{FieldOptions, Normalizer};
use crate::parse::rules::RuleKind;
use proc_macro2::Span;

fn refuse(span: Span, what: &str, fix: &str, errors: &mut Errors) {
    errors.at(span, format!("{what} cannot run in a `const fn`; {fix}, or remove `const` from the type"));
}

/// Reports and removes the options of a field that cannot be `const`.
pub fn check_options(field: &Field, given: &mut FieldOptions, owner: &TypeOptions, errors: &mut Errors) {
    if let Some((span, _)) = &given.coerce {
        refuse(*span, "a coercion", "convert the argument before the call", errors);
    }
    for normalizer in &given.normalizers {
        let span = match normalizer {
            Normalizer::BuiltIn(span, _) => *span,
            Normalizer::Function(function) => function.expr.span(),
        };
        refuse(span, "a normaliser", "remove it", errors);
    }
    for (span, what) in
        given.flatten.iter().map(|flatten| (flatten.span, "`flatten`")).chain(given.rest.map(|span| (span, "`rest`")))
    {
        refuse(span, what, "remove it", errors);
    }
    if field.slot_can_fail() {
        refuse(field.written, "a `fallible` derivation", "remove `fallible`", errors);
    }
    let subject = shape(field.subject());
    for rule in &given.rules {
        match &rule.kind {
            RuleKind::Range(range) if range.limits.is_none() => {
                refuse(rule.span, "this `range`", "spell out its limits, as in `MIN..=MAX`", errors)
            }
            RuleKind::Range(_) if subject.is_primitive() || matches!(subject, Shape::Other) => {}
            RuleKind::Simple(simple, _) if simple.constant.is_some() => {}
            _ => refuse(rule.span, "this rule", "keep to `range` and `finite` on numbers", errors),
        }
    }
    let falls_back = match &given.default {
        Some((span, None)) => Some(*span),
        Some(_) => None,
        None => given
            .item
            .as_ref()
            .map(|item| item.span())
            .or(owner.default.filter(|_| field.is_settable() && !field.is_marked_required)),
    };
    if let Some(span) = falls_back.filter(|_| !field.optional && field.constant_default().is_none()) {
        refuse(span, &format!("the `Default` of `{}`", field.name), "write `default = …` with a constant", errors);
    }
    if given.get.0.is_empty() && given.private.is_none() && View::of(&field.ty).is_path() {
        refuse(field.ty_span, "the getter of a `PathBuf`", "add `get(ref)`", errors);
    }
}

pub fn check(plan: &mut Plan, errors: &mut Errors) {
    for rule in plan.validators.iter().filter(|_| plan.constant) {
        refuse(rule.span, "`validate`", "remove it", errors);
    }
    // The rest still compiles as it would without `const`.
    plan.constant &=
        errors.is_empty() && !plan.fields.iter().any(|field| matches!(field.presence, Presence::Elsewhere));
}

impl Field {
    /// `Default::default()`, spelled as a constant.
    pub fn constant_default(&self) -> Option<proc_macro2::TokenStream> {
        Some(match shape(&self.ty) {
            Shape::Integer => quote::quote!(0),
            Shape::Float => quote::quote!(0.0),
            Shape::Scalar if self.type_name().ends_with("bool") => quote::quote!(false),
            Shape::Scalar if self.type_name().ends_with("char") => quote::quote!('\0'),
            Shape::Scalar => quote::quote!(()),
            Shape::Reference(inner) if matches!(shape(inner), Shape::Str) => quote::quote!(""),
            Shape::String | Shape::Vec(_) | Shape::PathBuf => {
                let ty = &self.ty;
                quote::quote!(<#ty>::new())
            }
            _ => return None,
        })
    }
}
