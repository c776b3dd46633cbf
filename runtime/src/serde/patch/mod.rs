//! JSON Merge Patch.

pub mod merge;
pub mod sealed;
pub mod tree;
mod tree_writer;

use super::load::{conclude, track};
use super::refused::Document;
use crate::Error;
use merge::Patch;
use serde::Deserializer;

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
/// As [`load`](crate::load). The key of a private or derived field is an `unknown` violation.
pub fn patch<'de, T: Patch>(value: &T, deserializer: impl Deserializer<'de>) -> Result<T, Error> {
    let patch = track::read::<Document, tree::Tree>(deserializer).map_err(conclude::<T, _>)?;
    value.patched(&patch).map_err(conclude::<T, _>)
}
