//! Reading documents with every problem reported.
//!
//! Serde stops at the first error. [`track`] wraps a format so that a value which does not fit is
//! skipped rather than fatal, and [`refused`] is the error type that carries violations through
//! any `Deserialize` impl on their way up.

mod access;
pub(crate) mod key;
pub(crate) mod refused;
mod text;
pub(crate) mod track;
pub(crate) mod tree;
mod tree_writer;

use crate::__private::serde::merge::Patch;
use crate::{Error, Violation};
use alloc::string::String;
use refused::{Document, Refused, Text};
use serde::de::{Deserialize, DeserializeOwned, Deserializer};

/// How deeply input may nest.
const DEPTH_LIMIT: usize = 128;
/// How many violations are reported.
pub(crate) const VIOLATION_LIMIT: usize = 100;

/// Reads a value from a self-describing format, and reports every problem rather than the first.
///
/// Paths use the document's own keys. Needs the features `serde` and `std`.
///
/// ```
/// #[derive(selfsame::Value)]
/// #[value(derive(Deserialize))]
/// struct Server {
///     host: String,
///     #[value(range = 1..)]
///     port: u16,
/// }
///
/// let document = serde_json::json!({ "port": 0 });
/// let error = selfsame::load::<Server>(document).unwrap_err();
/// assert_eq!(error.to_string(), "invalid Server: host: is required; port: must be at least 1");
/// ```
///
/// # Errors
///
/// Whatever is missing, unknown, repeated, mistyped or against a rule. A malformed document ends
/// the list with a `syntax` violation; nesting beyond 128, or more than 100 violations, with `limit`.
pub fn load<'de, T: Deserialize<'de>>(deserializer: impl Deserializer<'de>) -> Result<T, Error> {
    track::read::<Document, T>(deserializer).map_err(conclude::<T, _>)
}

/// Reads a value from pairs of strings, such as a form, a CSV record or environment variables.
///
/// Dotted keys nest, and a repeated key fills a sequence. A blank is a field left out, unless the
/// field is plain text. Needs the features `serde` and `std`.
///
/// ```
/// #[derive(selfsame::Value)]
/// #[value(derive(Deserialize))]
/// struct Search {
///     page: u32,
///     exact: bool,
///     tag: Vec<String>,
/// }
///
/// let search: Search = selfsame::load_text([("page", " 2 "), ("exact", "yes"), ("tag", "a"), ("tag", "b")])?;
/// assert_eq!(search, Search::new(2, true, vec!["a".into(), "b".into()]));
/// # Ok::<(), selfsame::Error>(())
/// ```
///
/// # Errors
///
/// As [`load`].
pub fn load_text<T: DeserializeOwned>(
    pairs: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
) -> Result<T, Error> {
    text::Node::of(pairs).and_then(|root| track::read::<Text, T>(text::Root(&root))).map_err(conclude::<T, _>)
}

/// Returns a copy of `value` changed by a JSON Merge Patch (RFC 7396), through the gate.
///
/// `null` restores a field's default. `T` derives `Deserialize` through `Value`, and is `Clone`.
/// Needs the features `serde` and `std`.
///
/// ```
/// #[derive(selfsame::Value)]
/// #[value(derive(Deserialize))]
/// struct Server {
///     host: String,
///     #[value(default = 80)]
///     port: u16,
/// }
///
/// let server = Server::new("a".into()).with_port(8080);
/// let patched = selfsame::patch(&server, serde_json::json!({ "host": "b", "port": null }))?;
/// assert_eq!((patched.host(), patched.port()), ("b", 80));
/// # Ok::<(), selfsame::Error>(())
/// ```
///
/// # Errors
///
/// As [`load`]. The key of a private or derived field is an `unknown` violation.
pub fn patch<'de, T: Patch>(value: &T, deserializer: impl Deserializer<'de>) -> Result<T, Error> {
    let patch = track::read::<Document, tree::Tree>(deserializer).map_err(conclude::<T, _>)?;
    value.patched(&patch).map_err(conclude::<T, _>)
}

/// Names the type, and puts what stopped the reading last.
#[cold]
fn conclude<T, M>(refused: Refused<M>) -> Error {
    let mut error = refused.into_error();
    let violations = &mut error.0.violations;
    violations.sort_by_key(|violation| matches!(violation.code, "syntax" | "limit"));
    if violations.len() > VIOLATION_LIMIT {
        violations.truncate(VIOLATION_LIMIT);
        let message = alloc::format!("has more than {VIOLATION_LIMIT} problems; the rest are not listed").into();
        violations.push(Violation { path: crate::Path::default(), code: "limit", message });
    }
    error.0.subject = without_modules(core::any::type_name::<T>()).into();
    error
}

/// `Vec<User>` for `alloc::vec::Vec<app::User>`.
fn without_modules(name: &str) -> String {
    let is_path = |c: char| c.is_alphanumeric() || matches!(c, '_' | ':' | '{' | '}');
    name.split_inclusive(|c| !is_path(c)).map(|part| part.rsplit("::").next().unwrap_or(part)).collect()
}
