//! Reading documents with every problem reported.
//!
//! Serde stops at the first error. [`track`] wraps a format so that a value which does not fit is
//! skipped rather than fatal, and `refused` is the error type that carries violations through
//! any `Deserialize` impl on their way up. `manner` tells the formats apart,
//! and `passes` reads again where a format cannot go on.

mod access;
pub(super) mod blanks;
mod bounded;
mod budget;
mod depth;
mod judge;
mod key;
mod level;
pub(super) mod manner;
pub(super) mod one_entry;
pub mod passes;
mod reading;
mod skips;
pub(super) mod track;
mod variant;

use super::refused::Document;
use super::wording::conclude;
use crate::Error;
use serde::de::{Deserialize, Deserializer};

/// Reads a value in one pass, and reports every problem rather than the first.
///
/// Some formats cannot go on after a value of the wrong type. If the document can be read again,
/// [`load_with`](crate::load_with) gets past that. Paths use the document's own keys.
/// Needs the features `serde` and `std`.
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
    track::read::<Document, T>(deserializer).map_err(conclude::<T>)
}
