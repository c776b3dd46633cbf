//! Reading JSON text, with the tracked passes compiled once, here.

use super::bounded::Bounded;
use super::depth::Depth;
use super::passes::{Passes, refused};
use super::state::Settings;
use super::token::{DynSeed, Once, Place};
use super::tracker;
use crate::scope::{self, Mode};
use crate::wording::{conclude, misshapen};
use core::any::type_name;
use selfsame_core::Error;
use selfsame_core::foreign::Format;
use serde::de::{Deserialize, DeserializeSeed};
use serde_json::de::{Deserializer, StrRead};

/// Reads a value from JSON text or bytes, and reports every problem rather than the first.
///
/// It is [`load_with`](crate::load_with) for JSON, so it accepts what `serde_json` accepts, and a leading byte-order
/// mark too. The value may borrow from the input. Needs the feature `json`.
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
/// let error = selfsame::load_json::<Server>(r#"{"port": 0}"#).unwrap_err();
/// assert_eq!(error.to_string(), "invalid Server: host: is required; port: must be at least 1");
/// ```
///
/// # Errors
///
/// As [`load`](crate::load). Text after the value is a `syntax` violation.
pub fn load_json<'de, T: Deserialize<'de>>(json: &'de (impl AsRef<[u8]> + ?Sized)) -> Result<T, Error> {
    let json = json.as_ref();
    let _scope = scope::enter();
    // Text that is checked as a whole is read faster than bytes. Any other is left to the tracked passes.
    let mut is_refused = false;
    if let Ok(text) = str::from_utf8(without_mark(json)) {
        let mut source = Deserializer::from_str(text);
        match T::deserialize(Bounded(&mut source, Depth::default())) {
            Ok(value) => return end(&mut source, type_name::<T>()).map(|()| value),
            Err(_) => is_refused = true,
        }
    }
    let mut place = Place::<T>(None);
    read_tracked(json, is_refused, &mut place, type_name::<T>())?;
    Ok(place.into_value())
}

fn without_mark(json: &[u8]) -> &[u8] {
    json.strip_prefix("\u{feff}".as_bytes()).unwrap_or(json)
}

fn end(source: &mut Deserializer<StrRead<'_>>, type_name: &str) -> Result<(), Error> {
    source.end().map_err(|error| conclude(Error::syntax(error), type_name))
}

/// Finds every problem. `is_refused` says that `Deserialize` has found one already.
#[cold]
fn read_tracked<'de>(
    json: &'de [u8],
    is_refused: bool,
    place: &mut dyn DynSeed<'de>,
    type_name: &'static str,
) -> Result<(), Error> {
    let mut passes = Passes::new(type_name);
    passes.skips.has_changed = true;
    let mut error = misshapen();
    loop {
        passes.go_on(error)?;
        error = match pass(json, Mode::Document, &mut passes, place) {
            Ok(()) if !is_refused => return Ok(()),
            outcome => refused(outcome, type_name),
        };
    }
}

/// One tracked pass, which also checks that nothing follows the value.
fn pass<'de>(json: &'de [u8], mode: Mode, passes: &mut Passes, seed: &mut dyn DynSeed<'de>) -> Result<(), Error> {
    let mut source = Deserializer::from_slice(without_mark(json));
    let settings = Settings { mode, format: Format::Json, repeat: Some(&mut passes.skips) };
    tracker::run(settings, &mut Some(&mut source), seed)?;
    source.end().map_err(Error::syntax)
}

/// Reads a patch with a new seed for each pass.
pub(crate) fn read_patch<'de, S: DeserializeSeed<'de>>(
    json: &'de [u8],
    seed: impl Fn() -> S,
) -> Result<S::Value, Error> {
    let mut passes = Passes::new(type_name::<S::Value>());
    loop {
        let mut seed = Once::new(seed());
        match pass(json, Mode::Patch, &mut passes, &mut seed) {
            Ok(()) => return Ok(seed.into_value()),
            Err(error) => passes.go_on(conclude(error, type_name::<S::Value>()))?,
        }
    }
}
