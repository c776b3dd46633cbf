//! The violations of a document, in words that repeat none of its values: any may be a secret.

use alloc::{format, string::String, string::ToString};
use selfsame_core::error::ErrorExt as _;
use selfsame_core::error::nearest::nearest;
use selfsame_core::{Error, foreign};
use serde::de::Expected;

/// How deeply input may nest.
pub(crate) const DEPTH_LIMIT: usize = 128;

pub(crate) const SURPLUS_ITEMS: &str = "has too many items";

#[cold]
pub(crate) fn mistyped(expected: &dyn Expected) -> Error {
    let words = foreign::in_plain_words(expected.to_string());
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

/// Names the type, and puts what stopped the reading last.
#[cold]
pub(crate) fn conclude(mut error: Error, type_name: &str) -> Error {
    error.violations_mut().sort_by_key(|violation| matches!(violation.code(), "syntax" | "limit"));
    error = error.capped();
    *error.subject_mut() = without_modules(type_name).into();
    error
}

/// `Vec<User>` for `alloc::vec::Vec<app::User>`.
fn without_modules(name: &str) -> String {
    let is_path = |c: char| c.is_alphanumeric() || matches!(c, '_' | ':' | '{' | '}');
    name.split_inclusive(|c| !is_path(c)).map(|part| part.rsplit("::").next().unwrap_or(part)).collect()
}

/// Cuts a message short. One from elsewhere may quote any amount of input.
pub(crate) fn cut(mut message: String) -> String {
    if let Some((end, _)) = message.char_indices().nth(200) {
        message.truncate(end);
        message.push('…');
    }
    message
}

#[cfg(test)]
mod tests {
    use super::{cut, without_modules};

    #[test]
    fn a_type_is_named_without_its_modules() {
        assert_eq!(without_modules("alloc::vec::Vec<shop::order::Line>"), "Vec<Line>");
    }

    #[test]
    fn a_message_is_cut_after_200_characters() {
        assert_eq!(cut("é".repeat(200)), "é".repeat(200));
        assert_eq!(cut("é".repeat(201)), "é".repeat(200) + "…");
    }
}
