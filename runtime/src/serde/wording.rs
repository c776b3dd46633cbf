//! The violations of a document, in words that repeat none of its values: any may be a secret.

use crate::Error;
use crate::rules::nearest::nearest;
use alloc::{format, string::String, string::ToString};
use serde::de::Expected;

/// How deeply input may nest.
pub(crate) const DEPTH_LIMIT: usize = 128;

pub(crate) const SURPLUS_ITEMS: &str = "has too many items";

/// Serde's name for what a visitor expects, in words for someone who does not write Rust.
fn in_words(expected: &dyn Expected) -> String {
    let name = expected.to_string();
    let between = |least: i128, most: u128| format!("an integer from {least} to {most}");
    match (name.split_at_checked(1), name.get(1..).and_then(|bits| bits.parse::<u32>().ok())) {
        (Some(("u", _)), Some(bits @ (8 | 16 | 32))) => between(0, (1 << bits) - 1),
        (Some(("i", _)), Some(bits @ (8 | 16 | 32))) => between(-(1 << (bits - 1)), (1 << (bits - 1)) - 1),
        (Some(("u", "64" | "128" | "size")), _) => "an integer that is not negative or too large".into(),
        (Some(("i", "64" | "128" | "size")), _) => "an integer that is not too large".into(),
        (Some(("f", "32" | "64")), _) => "a number".into(),
        _ if name == "a boolean" => "true or false".into(),
        _ if name.starts_with("struct ") => "a map of fields".into(),
        _ => name,
    }
}

#[cold]
pub(crate) fn mistyped(expected: &dyn Expected) -> Error {
    let words = in_words(expected);
    Error::single("type", format!("must be {words}")).with_param("expected", words)
}

#[cold]
pub(crate) fn not_a_variant(found: Option<&str>, variants: &[&str]) -> Error {
    let expected = format!("one of `{}`", variants.join("`, `"));
    let suggestion = found.and_then(|found| nearest(found, variants.iter().copied()));
    let hint = suggestion.map(|name| format!("; did you mean `{name}`?")).unwrap_or_default();
    let error = Error::single("type", format!("must be {expected}{hint}"))
        .with_param("expected", expected)
        .with_param("allowed", variants.join(", "));
    suggestion.into_iter().fold(error, |error, name| error.with_param("suggestion", name))
}

#[cold]
pub(crate) fn misshapen() -> Error {
    Error::single("type", "is not in the expected form")
}

pub(crate) fn too_deep() -> Error {
    Error::single("limit", format!("is nested too deeply; the limit is {DEPTH_LIMIT} levels"))
        .with_param("max", DEPTH_LIMIT)
}

/// Ends a list that has no room for more.
pub(crate) fn cut_short(error: Error) -> Error {
    let listed = error.violations().len();
    error.and(Error::single("limit", "has more problems than there is room to list").with_param("max", listed))
}

/// The error of a format that could not go on.
pub(crate) fn malformed(text: &str) -> Error {
    let error = syntax(text);
    if error.violations()[0].message().contains("recursion limit") { too_deep() } else { error }
}

/// A format's message, without what it quotes from the document.
pub(crate) fn syntax(text: &str) -> Error {
    // YAML puts a path of keys in front.
    let start = ["invalid type: ", "invalid value: "].iter().filter_map(|words| text.find(words)).min();
    let text = &text[start.unwrap_or(0)..];
    let mut rest = text.char_indices().filter(|(_, c)| matches!(c, '`' | '"' | '\''));
    while let Some((open, quote)) = rest.next() {
        if quote == '\'' && text[..open].ends_with(char::is_alphanumeric) {
            continue;
        }
        // A mark of punctuation is the format's own word.
        if text[open + 1..].starts_with(|c: char| c.is_ascii_punctuation()) && text[open + 2..].starts_with(quote) {
            rest.find(|(at, _)| *at == open + 2);
            continue;
        }
        // A value may hold quotes itself, so all goes up to the last one.
        let close = text.rfind(['`', '"', '\'']).filter(|close| *close > open).map_or(text.len(), |close| close + 1);
        return Error::syntax(format_args!("{}…{}", &text[..open], &text[close..]));
    }
    Error::syntax(text)
}

/// The scalar that a format has refused by type, if its message quotes that without an escape.
pub(crate) fn found(text: &str) -> Option<&str> {
    let (_, words) = text.rsplit_once("invalid type: ")?;
    let quote = if words.starts_with("string ") { '"' } else { '`' };
    let (kind, rest) = words.split_once(quote)?;
    let (scalar, _) = rest.split_once(quote)?;
    (matches!(kind, "string " | "integer " | "floating point " | "boolean ") && !scalar.contains('\\'))
        .then_some(scalar)
}

/// Names the type, and puts what stopped the reading last.
#[cold]
pub(crate) fn conclude<T>(mut error: Error) -> Error {
    error.0.violations.sort_by_key(|violation| matches!(violation.code, "syntax" | "limit"));
    error = error.capped();
    error.0.subject = without_modules(core::any::type_name::<T>()).into();
    error
}

/// `Vec<User>` for `alloc::vec::Vec<app::User>`.
fn without_modules(name: &str) -> String {
    let is_path = |c: char| c.is_alphanumeric() || matches!(c, '_' | ':' | '{' | '}');
    name.split_inclusive(|c| !is_path(c)).map(|part| part.rsplit("::").next().unwrap_or(part)).collect()
}
