//! Checks of a field's rules that its spelling is enough for.

use super::field::{Coercion, CrossRule, Field, Presence};
use super::shape::{Shape, inside_options, item, map_entry, shape};
use crate::errors::Errors;
use crate::parse::expr::{Cause, Closure, Expr, NestedRange, Number, Range};
use crate::parse::field::Normalizer;
use crate::parse::list::Word;
use crate::parse::rules::{Fits, Rule, RuleKind};
use crate::tokens::mentions;
use quote::quote;
use std::ops::{Bound, RangeBounds};
use syn::Type;

impl Rule {
    /// The inside of `ty`, if that is an `Option` which the rule looks into. A function of the user's takes
    /// what is inside the first `Option` as it is; a built-in rule goes through them all.
    pub fn enters<'a>(&self, ty: Option<&'a Type>, is_first: bool) -> Option<&'a Type> {
        let Shape::Option(inner) = shape(ty?) else { return None };
        let takes_options = match &self.kind {
            RuleKind::Validate(_) => true,
            RuleKind::Range(Range { expr, nested: None, .. }) | RuleKind::OneOf(expr) => mentions(&expr.raw(), "Some"),
            _ => false,
        };
        (is_first || !takes_options).then_some(inner)
    }

    /// The type that the rule is about, on a field or an item of type `ty`.
    pub fn subject<'a>(&self, ty: Option<&'a Type>) -> Option<&'a Type> {
        let mut ty = self.enters(ty, true).or(ty);
        while let Some(inner) = self.enters(ty, false) {
            ty = Some(inner);
        }
        ty
    }
}

/// Reports and removes the rules that cannot work.
pub fn check(field: &mut Field, errors: &mut Errors) {
    let mut rules = std::mem::take(&mut field.rules);
    check_all(&mut rules, Some(&field.ty), errors);
    for rule in &rules {
        if let RuleKind::Range(range) = &rule.kind {
            errors.keep(check_default(field, range));
        }
    }
    field.rules = rules;
    let subject = shape(inside_options(&field.ty).0);
    let never_text = subject.is_primitive() || matches!(subject, Shape::Vec(_));
    field.normalizers.retain(|normalizer| match normalizer {
        Normalizer::BuiltIn(span, word) if never_text => {
            errors.at(*span, format!("`{}` needs text; for other types write `normalize = f`", word.name()));
            false
        }
        _ => true,
    });
}

/// The closure of a `validate` that has further parameters.
pub fn closure_over_others(rule: &Rule) -> Option<Closure> {
    let RuleKind::Validate(function) = &rule.kind else { return None };
    function.expr.closure().filter(|closure| closure.params.len() > 1)
}

/// Moves the rules that read other fields to `cross_rules`. Which fields those are is found out later.
pub fn set_cross_rules_apart(field: &mut Field) {
    for rule in std::mem::take(&mut field.rules) {
        match closure_over_others(&rule) {
            Some(closure) => {
                field.cross_rules.push(CrossRule { rule, closure, cause: Cause::Unsure, inputs: Vec::new() })
            }
            None => field.rules.push(rule),
        }
    }
    field.has_cross_rules = !field.cross_rules.is_empty();
}

/// Reports and removes the rules that read other fields where none can be named.
pub fn refuse_cross_rules(rules: &mut Vec<Rule>, fix: &str, errors: &mut Errors) {
    rules.retain(|rule| {
        let Some(closure) = closure_over_others(rule) else { return true };
        errors.on(&closure.params[1].pattern, format!("this closure takes one parameter here; {fix}"));
        false
    });
}

fn check_all(rules: &mut Vec<Rule>, ty: Option<&Type>, errors: &mut Errors) {
    rules.retain_mut(|rule| {
        let declared = ty;
        let ty = rule.subject(ty);
        if errors.keep(check_rule(rule, ty)).is_none() {
            return false;
        }
        if let (RuleKind::Range(range), Some(declared)) = (&mut rule.kind, declared) {
            leave_depth_open(range, declared);
        }
        let (inner, ty) = match &mut rule.kind {
            RuleKind::Each(inner) => (inner, ty.and_then(item)),
            RuleKind::Keys(inner) => (inner, ty.and_then(map_entry).map(|(key, _)| key)),
            _ => return true,
        };
        refuse_cross_rules(
            inner,
            "to read another field, put `validate` on the field itself, and loop in the closure",
            errors,
        );
        check_all(inner, ty, errors);
        !inner.is_empty()
    });
}

/// Inside nested `Option`s, limits such as `LOW..` may be plain values or `Option`s, and only the compiler knows which.
/// The gate takes either. Schemas and strategies are given the limits of the innermost value.
fn leave_depth_open(range: &mut Range, ty: &Type) {
    let Shape::Option(outer) = shape(ty) else { return };
    let (innermost, count) = inside_options(outer);
    if count == 0 || numbers(range).is_some() || mentions(&range.expr.raw(), "Some") {
        return;
    }
    let steps = (0..count).map(|_| quote!(let __value = __p::Option::as_ref(__value)?;));
    let written = range.expr.clone();
    // In a `match`, the temporaries of the limits outlive the choice.
    let choice =
        quote!(match (#written,) { (__range,) => __p::rules::with_range::<#outer, #innermost, _>(&__range).__depth() });
    let depth = quote!(__p::rules::depth(|| #choice));
    let reach = quote!(|__value| { #(#steps)* __p::Some(__value) });
    range.expr.tokens = quote!(#depth.__limits(#written, #reach)).into_iter().collect();
    let nested = NestedRange { written, depth, reach };
    range.nested = Some(Box::new(nested));
}

fn check_rule(rule: &Rule, ty: Option<&Type>) -> syn::Result<()> {
    let subject = ty.map_or(Shape::Other, shape);
    let mismatch = |message: &str| Err(syn::Error::new(rule.span, message));
    let (is_list, is_single) =
        (matches!(subject, Shape::Vec(_) | Shape::Slice(_)), subject.is_primitive() || subject.is_text());
    let needs = |name: &str, what: &str| match is_list {
        true => mismatch(&format!("`{name}` needs {what}; for the items of a collection write `each({name}…)`")),
        false => mismatch(&format!("`{name}` needs {what}; remove it, or write `validate = f`")),
    };
    match &rule.kind {
        RuleKind::Simple(simple, _) => match (simple.fits, subject) {
            (Fits::Text, _) if subject.is_primitive() || is_list => needs(simple.name, "text"),
            (Fits::Text, _) | (_, Shape::Other) | (Fits::Float, Shape::Float) | (Fits::Integer, Shape::Integer) => {
                Ok(())
            }
            (Fits::Float, _) => needs(simple.name, "`f32` or `f64`"),
            (Fits::Integer, _) => needs(simple.name, "an integer"),
        },
        RuleKind::Range(range) if (subject.is_text() || is_list) && numbers(range).is_some() => {
            let items = if is_list { ", or `each(range = …)` for its items" } else { "" };
            mismatch(&format!(
                "`range` compares the value itself; to limit the length of text or a collection, write `length`{items}"
            ))
        }
        RuleKind::Range(range) => {
            check_range(range, false)?;
            let is_integer =
                |limit| matches!(limit, Bound::Included(Number::Integer(_)) | Bound::Excluded(Number::Integer(_)));
            match numbers(range) {
                Some((start, end)) if matches!(subject, Shape::Float) && (is_integer(start) || is_integer(end)) => {
                    Err(syn::Error::new_spanned(
                        range.expr.raw(),
                        "the limits of a float need a decimal point, as in `0.0..=1.0`",
                    ))
                }
                _ => Ok(()),
            }
        }
        RuleKind::Length(_) if subject.is_primitive() => {
            mismatch("`length` is for text and collections; for a number write `range`")
        }
        RuleKind::Length(range) => check_range(range, true),
        RuleKind::Pattern(_) if subject.is_primitive() || is_list => needs("pattern", "text"),
        RuleKind::Pattern(pattern) => check_pattern(pattern),
        RuleKind::OneOf(choices) if choices.text == "[]" => {
            mismatch("`one_of` lists nothing, so no value could pass; write `one_of = [a, b]`")
        }
        RuleKind::Unique if is_single => mismatch("`unique` compares the items of a collection; remove it"),
        RuleKind::Each(_) if is_single => {
            mismatch("`each` is for the items of a collection; write its rules on the field itself")
        }
        RuleKind::Keys(_) if is_single || is_list => {
            mismatch("`keys` needs a map; for the items of a collection write `each(..)`")
        }
        _ => Ok(()),
    }
}

fn check_range(range: &Range, is_length: bool) -> syn::Result<()> {
    let refuse = |message: String| Err(syn::Error::new_spanned(range.expr.raw(), message));
    if range.expr.number().is_some() {
        return refuse(format!("expected a range, such as `{0}..={0}` or `..={0}`", range.expr.text));
    }
    let is_empty = match numbers(range) {
        Some((Bound::Included(start), Bound::Included(end))) => start > end,
        Some((Bound::Included(start), Bound::Excluded(end))) => start >= end,
        Some((Bound::Unbounded, Bound::Excluded(end))) => is_length && end == Number::Integer(0),
        _ => false,
    };
    if is_empty {
        refuse("this range is empty, so no value could pass; write the lower limit first, as in `1..=10`".to_owned())
    } else {
        Ok(())
    }
}

fn check_default(field: &Field, range: &Range) -> syn::Result<()> {
    let (Presence::Given(default), Some(limits), []) = (&field.presence, numbers(range), &field.normalizers[..]) else {
        return Ok(());
    };
    match default.expr.inside_some().as_ref().unwrap_or(&default.expr).number() {
        Some(value) if !limits.contains(&value) && !matches!(field.coercion, Coercion::Custom { .. }) => {
            Err(syn::Error::new_spanned(
                default.expr.raw(),
                format!("this default is outside the field's range `{}`; change one of them", range.expr.text),
            ))
        }
        _ => Ok(()),
    }
}

#[cfg(feature = "regex")]
fn check_pattern(pattern: &Expr) -> syn::Result<()> {
    let reason = match pattern.string().and_then(|text| regex_syntax::parse(&text.value()).err()) {
        None => return Ok(()),
        Some(regex_syntax::Error::Parse(error)) => {
            format!("{} (at character {})", error.kind(), error.span().start.column)
        }
        Some(regex_syntax::Error::Translate(error)) => error.kind().to_string(),
        Some(other) => other.to_string(),
    };
    Err(syn::Error::new(
        pattern.span(),
        format!("invalid pattern: {reason}; put `\\` before a character that is meant literally"),
    ))
}

#[cfg(not(feature = "regex"))]
fn check_pattern(_: &Expr) -> syn::Result<()> {
    Ok(())
}

/// The limits of a range that is written with literal numbers alone.
fn numbers(range: &Range) -> Option<(Bound<Number>, Bound<Number>)> {
    let number = |limit: &Bound<Expr>| match limit {
        Bound::Included(limit) => limit.number().map(Bound::Included),
        Bound::Excluded(limit) => limit.number().map(Bound::Excluded),
        Bound::Unbounded => Some(Bound::Unbounded),
    };
    let (start, end) = range.limits.as_ref()?;
    number(start).zip(number(end))
}
