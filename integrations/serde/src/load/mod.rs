//! Reading documents with every problem reported.
//!
//! Serde stops at the first error. Here a *tracker* stands between the type and the format. It notes where each
//! problem is, skips a value that does not fit, and goes on.
//!
//! The tracker is compiled once. Both sides are trait objects to it:
//!
//! ```text
//! T::deserialize -> tracked (a thin shell for each type) -> tracker -> source (one shell for each format) -> format
//! ```
//!
//! Serde's traits call each other in a ring, once for each level of a document, and so do these modules.

mod bounded;
mod budget;
mod context;
mod depth;
mod entries;
mod format;
mod items;
#[cfg(feature = "json")]
pub mod json;
pub mod passes;
mod skips;
mod source;
mod state;
mod token;
pub(super) mod tracked;
mod tracker;
mod variant;
mod visitor;

use super::scope::{self, Mode};
use super::wording::conclude;
use core::{any::type_name, marker::PhantomData};
use selfsame_core::Error;
use selfsame_core::foreign::{self, Format};
use serde::de::{Deserialize, DeserializeSeed, Deserializer};
use state::Settings;
use token::Once;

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
    let _scope = scope::enter_for(&deserializer);
    let format = format_of(&deserializer);
    read(Mode::Document, format, PhantomData, deserializer).map_err(|error| conclude(error, type_name::<T>()))
}

pub(super) fn format_of<'de, D: Deserializer<'de>>(_: &D) -> Format {
    foreign::format_of(type_name::<D>(), type_name::<D::Error>())
}

/// One tracked reading, within the scope of an entry point.
pub(super) fn read<'de, S: DeserializeSeed<'de>>(
    mode: Mode,
    format: Format,
    seed: S,
    source: impl Deserializer<'de>,
) -> Result<S::Value, Error> {
    let mut seed = Once::new(seed);
    tracker::run(Settings { mode, format, repeat: None }, &mut Some(source), &mut seed)?;
    Ok(seed.into_value())
}
