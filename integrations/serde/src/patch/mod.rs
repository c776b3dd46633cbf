//! JSON Merge Patch, applied to values rather than to their serialized form.
//!
//! The patch is read as it streams by. What it does not name is cloned, so nothing is lost that is not serialized,
//! and no normaliser runs twice. The derive picks a [`strategy`] for each field. Through those, [`structs`] and [`maps`]
//! are merged directly. Any other type is [`foreign`], and for that the patch is first recorded on a [`tape`].

mod audit;
mod foreign;
mod maps;
mod one_entry;
mod own;
mod raw;
mod reading;
mod strategy;
mod structs;
mod tape;
mod unknown;

/// What generated code names.
pub mod generated {
    pub use super::foreign::{Old, merge_foreign, written_form};
    pub use super::own::{merge_own, same_form, unchanged, unstash};
    pub use super::strategy::{Patch, merge_with};
    pub use super::structs::{Merge, merge_struct};
    pub use super::{reading::ReadWith, unknown::UnknownEntries};
}

use super::scope::Mode;
use super::wording::conclude;
use super::{load, stash};
use core::any::type_name;
use selfsame_core::Error;
use selfsame_core::foreign::Format;
use serde::de::{DeserializeSeed, Deserializer};
use strategy::Patch;
use tape::record::Recorder;

/// Returns a copy of `value` changed by a JSON Merge Patch (RFC 7396), through the gate.
///
/// `null` restores a field's default. What the patch does not name is neither lost nor reordered; where that cannot be
/// made sure, the patch is refused. `T` derives `Deserialize` through `Value`, and is `Clone`.
/// For JSON text there is `patch_json`. Needs the features `serde` and `std`.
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
/// As [`load`](crate::load). The key of a field that is private, derived or marked `skip(patch)` is an `unknown` violation.
pub fn patch<'de, T: Patch>(value: &T, deserializer: impl Deserializer<'de>) -> Result<T, Error> {
    let _scope = stash::enter_patch();
    apply(value, deserializer).map_err(|error| conclude(error, type_name::<T>()))
}

/// Returns a copy of `value` changed by a JSON Merge Patch in text or bytes, and reports every problem of the patch.
///
/// It is [`patch`] for JSON, as [`load_json`](crate::load_json) is for `load`. Needs the feature `json`.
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
/// let server = Server::new("a".into(), 80)?;
/// assert_eq!(selfsame::patch_json(&server, r#"{"port": 443}"#)?.port(), 443);
/// assert!(selfsame::patch_json(&server, r#"{"port": 0}"#).is_err());
/// # Ok::<(), selfsame::Error>(())
/// ```
///
/// # Errors
///
/// As [`patch`]. Text after the patch is a `syntax` violation.
#[cfg(feature = "json")]
pub fn patch_json<T: Patch>(value: &T, json: &(impl AsRef<[u8]> + ?Sized)) -> Result<T, Error> {
    let _scope = stash::enter_patch();
    load::json::read_patch(json.as_ref(), || WholePatch(value))
}

fn apply<'de, T: Patch, D: Deserializer<'de>>(value: &T, patch: D) -> Result<T, Error> {
    let format = load::format_of(&patch);
    // Looking for `null` takes a format that offers any other value as `Some`.
    if format == Format::Ron {
        load::read(Mode::Patch, format, Recorder::UNTYPED, patch)?.root().read(WholePatch(value))
    } else {
        load::read(Mode::Patch, format, WholePatch(value), patch)
    }
}

/// Merges into the value given to `patch`.
struct WholePatch<'a, T>(&'a T);

impl<'de, T: Patch> DeserializeSeed<'de> for WholePatch<'_, T> {
    type Value = T;

    fn deserialize<D: Deserializer<'de>>(self, patch: D) -> Result<T, D::Error> {
        T::__patched(Some(self.0), patch, true)
    }
}
