//! JSON Merge Patch, applied to values rather than to their serialized form.
//!
//! The patch is read as it streams by. What it does not name is cloned, so nothing is lost that is not serialized,
//! and no normaliser runs twice. The derive picks a [`lens`] for each field. Through those, [`structs`] and [`maps`]
//! are merged directly. Any other type is [`foreign`], and for that the patch is first recorded on a [`tape`].

mod audit;
mod foreign;
mod leftovers;
mod lens;
mod maps;
mod own;
mod raw;
mod reading;
mod structs;
mod tape;

/// What generated code names.
pub mod generated {
    pub use super::foreign::{merge_foreign, written_form};
    pub use super::lens::{Patch, merge_with};
    pub use super::own::{carried, merge_own, unchanged};
    pub use super::structs::{Merge, merge_struct};
    pub use super::{leftovers::Leftovers, reading::ReadWith};
}

use super::load::{manner::Manner, track};
use super::patching;
use super::refused::Patching;
use super::wording::conclude;
use crate::Error;
use lens::Patch;
use serde::de::{DeserializeSeed, Deserializer};
use tape::Tape;

/// Returns a copy of `value` changed by a JSON Merge Patch (RFC 7396), through the gate.
///
/// `null` restores a field's default. What the patch does not name is neither lost nor reordered; where that cannot be
/// made sure, the patch is refused. `T` derives `Deserialize` through `Value`, and is `Clone`.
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
/// As [`load`](crate::load). The key of a field that is private, derived or marked `skip(patch)` is an `unknown` violation.
pub fn patch<'de, T: Patch>(value: &T, deserializer: impl Deserializer<'de>) -> Result<T, Error> {
    let _scope = patching::begin();
    apply(value, deserializer).map_err(conclude::<T>)
}

fn apply<'de, T: Patch, D: Deserializer<'de>>(value: &T, patch: D) -> Result<T, Error> {
    // Looking for `null` takes a format that offers any other value as `Some`.
    if matches!(Manner::of::<Patching, D>(), Manner::Ron | Manner::Unknown) {
        track::read_seed::<Patching, _>(Tape::recorder(None), patch).and_then(|tape| tape.root().read(Whole(value)))
    } else {
        track::read_seed::<Patching, _>(Whole(value), patch)
    }
}

struct Whole<'a, T>(&'a T);

impl<'de, T: Patch> DeserializeSeed<'de> for Whole<'_, T> {
    type Value = T;

    fn deserialize<D: Deserializer<'de>>(self, patch: D) -> Result<T, D::Error> {
        T::__patched(Some(self.0), patch, true)
    }
}
