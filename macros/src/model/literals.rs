//! Checks of a field's rules that its spelling is enough for.

use super::field::{Field, Presence};
use super::shape::{Shape, shape};
use crate::errors::Errors;
use crate::parse::Expr;
use crate::parse::field::{Normalizer, Rule, RuleKind};
use crate::tokens::{is_punct, ungrouped};
use proc_macro2::TokenTree;
use std::ops::{Bound, RangeBounds};
use syn::Lit;

/// Reports and removes the rules that cannot work.
pub fn check(field: &mut Field, errors: &mut Errors) {
    let rules = std::mem::take(&mut field.rules);
    let had_rules = !rules.is_empty();
    field.rules = rules.into_iter().filter(|rule| errors.keep(check_rule(field, rule)).is_some()).collect();
    if had_rules && field.rules.is_empty() {
        // The user's code expects a `Result`, so a rule that never fails stands in.
        let always = Expr::new(quote::quote!(|_| __p::Ok::<(), __p::u8>(())).into_iter().collect());
        field.rules.extend(always.map(|always| Rule { span: field.span, kind: RuleKind::Validate(always) }));
    }
    let subject = shape(field.subject());
    let never_text = subject.is_primitive() || matches!(subject, Shape::Vec(_));
    field.normalizers.retain(|normalizer| match normalizer {
        Normalizer::BuiltIn(span, name) if never_text => {
            errors.at(*span, format!("`{name}` needs text; for other types write `normalize = f`"));
            false
        }
        _ => true,
    });
}

fn check_rule(field: &Field, rule: &Rule) -> syn::Result<()> {
    let subject = shape(field.subject());
    let misfit = |message: &str| Err(syn::Error::new(rule.span, message));
    let is_list = matches!(subject, Shape::Vec(_) | Shape::Slice(_));
    match &rule.kind {
        RuleKind::Range(range) if (subject.is_text() || is_list) && limits(range).is_some() => {
            misfit("`range` compares the value itself; to limit the length of text or a collection, write `length`")
        }
        RuleKind::Length(_) if subject.is_primitive() => {
            misfit("`length` is for text and collections; for a number write `range`")
        }
        RuleKind::Pattern(_) if subject.is_primitive() || is_list => {
            misfit("`pattern` needs text; for other types write `validate = f`")
        }
        RuleKind::Finite if !matches!(subject, Shape::Float | Shape::Other) => {
            misfit("`finite` needs `f32` or `f64`; remove it, or write `validate = f`")
        }
        RuleKind::Range(range) | RuleKind::Length(range) => {
            check_range(range, matches!(rule.kind, RuleKind::Length(_)))?;
            match (&rule.kind, subject) {
                (RuleKind::Range(_), Shape::Float) if has_limit(range, |limit| matches!(limit, Number::Integer(_))) => {
                    Err(syn::Error::new_spanned(
                        range.raw(),
                        "the limits of a float need a decimal point, as in `0.0..=1.0`",
                    ))
                }
                (RuleKind::Range(_), _) => check_default(field, range),
                _ => Ok(()),
            }
        }
        RuleKind::Pattern(pattern) => check_pattern(pattern),
        _ => Ok(()),
    }
}

fn check_range(range: &Expr, is_length: bool) -> syn::Result<()> {
    let refuse = |message: String| Err(syn::Error::new_spanned(range.raw(), message));
    if number(&range.tokens).is_some() {
        return refuse(format!("expected a range, such as `{0}..={0}` or `..={0}`", range.text));
    }
    let is_empty = match limits(range) {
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

fn check_default(field: &Field, range: &Expr) -> syn::Result<()> {
    let (Presence::Expr(default), Some(limits), []) = (&field.presence, limits(range), &field.normalizers[..]) else {
        return Ok(());
    };
    if matches!(field.coercion, super::field::Coercion::Custom { .. }) {
        return Ok(());
    }
    let inner = default.inside_some();
    match number(&inner.as_ref().unwrap_or(default).tokens) {
        Some(value) if !limits.contains(&value) => Err(syn::Error::new_spanned(
            default.raw(),
            format!("this default is outside the field's range `{}`; change one of them", range.text),
        )),
        _ => Ok(()),
    }
}

#[cfg(feature = "regex")]
fn check_pattern(pattern: &syn::LitStr) -> syn::Result<()> {
    let reason = match regex_syntax::parse(&pattern.value()) {
        Ok(_) => return Ok(()),
        Err(regex_syntax::Error::Parse(error)) => {
            format!("{} (at character {})", error.kind(), error.span().start.column)
        }
        Err(regex_syntax::Error::Translate(error)) => error.kind().to_string(),
        Err(other) => other.to_string(),
    };
    Err(syn::Error::new(
        pattern.span(),
        format!("invalid pattern: {reason}; put `\\` before a character that is meant literally"),
    ))
}

#[cfg(not(feature = "regex"))]
fn check_pattern(_: &syn::LitStr) -> syn::Result<()> {
    Ok(())
}

/// The pattern, made to match the whole text.
pub fn anchored(pattern: &str) -> String {
    // In verbose mode a comment would swallow the closing parenthesis.
    #[cfg(feature = "regex")]
    if regex_syntax::parse(&format!("(?:{pattern})")).is_err() {
        return format!("^(?:{pattern}\n)$");
    }
    format!("^(?:{pattern})$")
}

#[derive(Clone, Copy, PartialEq)]
pub enum Number {
    Integer(i128),
    Float(f64),
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        match (*self, *other) {
            (Self::Integer(a), Self::Integer(b)) => a.partial_cmp(&b),
            (Self::Float(a), Self::Float(b)) => a.partial_cmp(&b),
            (Self::Integer(a), Self::Float(b)) => (a as f64).partial_cmp(&b),
            (Self::Float(a), Self::Integer(b)) => a.partial_cmp(&(b as f64)),
        }
    }
}

pub fn number(tokens: &[TokenTree]) -> Option<Number> {
    let tokens = ungrouped(tokens.to_vec());
    let (sign, literal) = match &tokens[..] {
        [TokenTree::Literal(literal)] => (1, literal),
        [minus, TokenTree::Literal(literal)] if is_punct(Some(minus), '-') => (-1, literal),
        _ => return None,
    };
    match Lit::new(literal.clone()) {
        Lit::Int(int) if !int.suffix().starts_with('f') => {
            Some(Number::Integer(int.base10_parse::<i128>().ok()?.checked_mul(sign.into())?))
        }
        Lit::Int(int) => Some(Number::Float(f64::from(sign) * int.base10_parse::<f64>().ok()?)),
        Lit::Float(float) => Some(Number::Float(f64::from(sign) * float.base10_parse::<f64>().ok()?)),
        _ => None,
    }
}

/// The limits of a range that is written with literal numbers alone.
fn limits(range: &Expr) -> Option<(Bound<Number>, Bound<Number>)> {
    let tokens = &range.tokens;
    let dots = tokens.windows(2).position(|pair| is_punct(pair.first(), '.') && is_punct(pair.get(1), '.'))?;
    let start = match &tokens[..dots] {
        [] => Bound::Unbounded,
        start => Bound::Included(number(start)?),
    };
    let end = match &tokens[dots + 2..] {
        [] => Bound::Unbounded,
        [equals, end @ ..] if is_punct(Some(equals), '=') => Bound::Included(number(end)?),
        end => Bound::Excluded(number(end)?),
    };
    Some((start, end))
}

fn has_limit(range: &Expr, test: impl Fn(Number) -> bool) -> bool {
    let passes = |limit| matches!(limit, Bound::Included(limit) | Bound::Excluded(limit) if test(limit));
    limits(range).is_some_and(|(start, end)| passes(start) || passes(end))
}
