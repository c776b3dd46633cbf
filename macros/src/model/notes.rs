//! The options of a field in sentences, for the generated docs.

use super::field::{Coercion, DefaultExpr, Field, Presence};
use super::shape::{Shape, item, map_entry, shape};
use crate::gather::Gather;
use crate::parse::expr::{Expr, Range};
use crate::parse::field::{Normalizer, Rewrite};
use crate::parse::rules::{Rule, RuleKind};
use std::ops::Bound::{Excluded, Included, Unbounded};
use syn::Type;

/// Markdown for code, which may hold backticks of its own.
pub fn code(text: &str) -> String {
    let text = text.replace('\n', " ");
    if text.contains('`') { format!("`` {text} ``") } else { format!("`{text}`") }
}

pub fn default(field: &Field, default: &DefaultExpr) -> String {
    if field.is_concealed() {
        "It has a default.".to_owned()
    } else {
        format!("It defaults to {}.", code(&default.expr.text))
    }
}

pub fn write(field: &mut Field) {
    field.notes.default = match &field.presence {
        Presence::Given(given) => default(field, given),
        Presence::Optional => "It defaults to `None`.".to_owned(),
        Presence::Fallback if field.item.is_some() || field.is_rest() => "It is empty by default.".to_owned(),
        Presence::Fallback => "It defaults to `Default::default()`.".to_owned(),
        Presence::Required | Presence::Elsewhere => String::new(),
    };
    let steps = field.normalizers.iter().map(|normalizer| match normalizer {
        Normalizer::BuiltIn(_, Rewrite::Trim) => "trimmed".to_owned(),
        Normalizer::BuiltIn(_, Rewrite::Lowercase) => "put in lower case".to_owned(),
        Normalizer::BuiltIn(_, Rewrite::Uppercase) => "put in upper case".to_owned(),
        Normalizer::Function(function) => format!("passed through {}", code(&function.expr.text)),
    });
    if field.derivation().is_some_and(|derivation| derivation.serialize.is_some()) {
        field.notes.remarks += "It is serialized, and computed anew when it is read. ";
    }
    if field.is_settable() && !field.has.setter {
        field.notes.remarks += "The builder cannot set it. ";
    }
    if field.normalized {
        field.notes.remarks += &format!("It is {}. ", steps.listed().join(", then "));
    }
    if field.can_fail() {
        let subject = if field.label.is_empty() { "the value".to_owned() } else { format!("`{}`", field.name) };
        let mut requirements = match field.coercion {
            Coercion::Parse => vec![format!("the text for {subject} must parse")],
            _ => field
                .coercion
                .can_fail()
                .then(|| format!("the argument for {subject} must convert"))
                .into_iter()
                .listed(),
        };
        if field.is_derived() && field.slot_can_fail() {
            requirements.push(format!("the derivation of {subject} must succeed"));
        }
        list(&field.rules, &subject, Some(&field.ty), field.is_concealed(), &mut requirements);
        for cross in &field.cross_rules {
            list(std::slice::from_ref(&cross.rule), &subject, None, field.is_concealed(), &mut requirements);
        }
        field.notes.requirements =
            requirements.iter().map(|text| format!("{}{}.", text[..1].to_uppercase(), &text[1..])).listed();
    }
}

fn list(rules: &[Rule], subject: &str, ty: Option<&Type>, is_secret: bool, out: &mut Vec<String>) {
    if let Some(Shape::Option(inner)) = ty.map(shape) {
        return list(rules, subject, Some(inner), is_secret, out);
    }
    for rule in rules {
        let requirement = match &rule.kind {
            RuleKind::Simple(rule, argument) => {
                rule.requirement.replace("{}", &argument.as_ref().map(limit).unwrap_or_default())
            }
            RuleKind::Range(range) => {
                format!("be {}", span(range, "less than").unwrap_or_else(|| format!("in {}", code(&range.expr.text))))
            }
            RuleKind::Length(range) => length(range, ty),
            RuleKind::Pattern(pattern) => format!(
                "match {} as a whole",
                code(&pattern.string().map_or_else(|| pattern.text.clone(), |text| text.value()))
            ),
            RuleKind::OneOf(_) if is_secret => "be one of the allowed values".to_owned(),
            RuleKind::OneOf(choices) => format!("be one of {}", code(&choices.text)),
            RuleKind::Unique => "have no two equal items".to_owned(),
            RuleKind::Validate(function) => format!("pass {}", code(&function.expr.text)),
            RuleKind::Each(rules) => {
                list(rules, &format!("each item of {subject}"), ty.and_then(item), is_secret, out);
                continue;
            }
            RuleKind::Keys(rules) => {
                list(
                    rules,
                    &format!("each key of {subject}"),
                    ty.and_then(map_entry).map(|(key, _)| key),
                    is_secret,
                    out,
                );
                continue;
            }
        };
        out.push(format!("{subject} must {requirement}"));
    }
}

fn limit(limit: &Expr) -> String {
    if limit.number().is_some() { limit.text.clone() } else { code(&limit.text) }
}

/// Such as "from 1 to 64". `None` for a range that is not spelled out.
fn span(range: &Range, below: &str) -> Option<String> {
    let (start, end) = range.limits.as_ref()?;
    Some(match (start.as_ref().map(limit), end.as_ref().map(limit)) {
        (Included(start), Included(end)) if start == end => format!("exactly {start}"),
        (Included(start), Included(end)) => format!("from {start} to {end}"),
        (Included(start), Excluded(end)) => format!("at least {start} and {below} {end}"),
        (Included(start), Unbounded) => format!("at least {start}"),
        (_, Included(end)) => format!("at most {end}"),
        (_, Excluded(end)) => format!("{below} {end}"),
        (_, Unbounded) => return None,
    })
}

fn length(range: &Range, ty: Option<&Type>) -> String {
    let unit = ty.and_then(|ty| if shape(ty).is_text() { Some("character") } else { item(ty).map(|_| "item") });
    match (span(range, if unit.is_some() { "fewer than" } else { "less than" }), unit) {
        (Some(span), _) if span == "at least 1" => "not be empty".to_owned(),
        (Some(span), Some(unit)) => format!("have {span} {unit}{}", if span.ends_with(" 1") { "" } else { "s" }),
        (Some(span), None) => format!("have a length that is {span}"),
        (None, _) => format!("have a length in {}", code(&range.expr.text)),
    }
}

/// The comment without links to items, whose paths would not resolve in another module.
pub fn without_item_links(comment: &str) -> String {
    let mut out = String::new();
    let mut in_fence = false;
    for line in comment.split_inclusive('\n') {
        in_fence ^= line.trim_start().starts_with("```");
        let mut rest = line;
        while let Some((before, after)) = rest.split_once('[').filter(|_| !in_fence)
            && let Some((label, tail)) = after.split_once(']')
        {
            let in_code = line[..line.len() - after.len()].matches('`').count() % 2 == 1;
            let target = tail.strip_prefix('(').and_then(|tail| tail.split_once(')'));
            let is_defined = tail.starts_with(['[', ':']) || comment.contains(&format!("[{label}]:"));
            let is_path = label.trim_start_matches('`').starts_with(char::is_alphabetic) && !label.contains([' ', ',']);
            let shown;
            (shown, rest) = match target {
                Some((target, tail)) if !in_code && !target.contains("://") => (label.to_owned(), tail),
                None if !in_code && !is_defined && is_path => (label.to_owned(), tail),
                _ => (format!("[{label}]"), tail),
            };
            out.extend([before, &shown]);
        }
        out += rest;
    }
    out
}
