//! `load_with`: reading a document again for each value at which its format gives up.

use super::bounded::Bounded;
use super::depth::Depth;
use super::format_of;
use super::skips::Skips;
use super::state::Settings;
use super::token::Place;
use super::tracker;
use crate::scope::{self, Mode};
use crate::wording::{conclude, cut_short, misshapen};
use core::{any::type_name, fmt, mem};
use selfsame_core::Error;
use selfsame_core::error::ErrorExt as _;
use selfsame_core::error::VIOLATION_LIMIT;
use serde::de::{Deserialize, Deserializer};

/// The first, one for each violation up to one beyond the limit, and one that gets to the end.
const PASS_LIMIT: usize = VIOLATION_LIMIT + 3;

/// Reads a value from any format, and reports every problem rather than the first.
///
/// It accepts what `Deserialize` accepts, and reads a valid document once. For an invalid one it calls
/// `read` again, at most 103 times in all, so `read` must start on the same document each time.
/// For JSON there is `load_json`. Needs the features `serde` and `std`.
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
/// let text = r#"{"port": 0}"#;
/// let error = selfsame::load_with::<Server>(|pass| {
///     let mut json = serde_json::Deserializer::from_str(text);
///     let server = pass.read(&mut json)?;
///     json.end().map_err(selfsame::Error::syntax)?;
///     Ok(server)
/// });
/// assert_eq!(error.unwrap_err().to_string(), "invalid Server: host: is required; port: must be at least 1");
/// ```
///
/// # Errors
///
/// As [`load`](crate::load), or whatever else `read` returns.
pub fn load_with<T>(mut read: impl FnMut(Pass<'_>) -> Result<T, Error>) -> Result<T, Error> {
    let mut passes = Passes::new(type_name::<T>());
    loop {
        match read(Pass(&mut passes)) {
            Ok(value) => return Ok(value),
            Err(error) => passes.go_on(error)?,
        }
    }
}

/// What the passes over one document have found so far.
pub(super) struct Passes {
    type_name: &'static str,
    number: usize,
    pub skips: Skips,
}

impl Passes {
    pub fn new(type_name: &'static str) -> Self {
        Self { type_name, number: 1, skips: Skips::default() }
    }

    /// Starts the next pass if that would get further, and otherwise fails with the error of the last.
    #[cold]
    pub fn go_on(&mut self, mut error: Error) -> Result<(), Error> {
        let gets_further = mem::take(&mut self.skips.has_changed);
        let has_subject = !error.subject_mut().is_empty();
        match error {
            _ if gets_further && self.number < PASS_LIMIT => {
                self.number += 1;
                Ok(())
            }
            error if gets_further => Err(conclude(cut_short(error), self.type_name)),
            error if !has_subject => Err(conclude(error, self.type_name)),
            error => Err(error),
        }
    }

    /// The plain reading has failed. Its error may quote a secret, and the next pass finds the problem again.
    #[cold]
    pub fn refused_plainly(&mut self) -> Error {
        self.skips.has_changed = true;
        misshapen()
    }
}

/// The error of a tracked pass. `Deserialize` has refused the document, and that stands even if no reason was found.
#[cold]
pub(super) fn refused(outcome: Result<(), Error>, type_name: &str) -> Error {
    conclude(outcome.err().unwrap_or_else(misshapen), type_name)
}

/// One reading of a document, which [`load_with`] hands to its closure.
///
/// Needs the features `serde` and `std`.
pub struct Pass<'a>(&'a mut Passes);

impl Pass<'_> {
    /// Reads the document from its start.
    ///
    /// # Errors
    ///
    /// If the document is not valid. Return the error from the closure: only the one that
    /// [`load_with`] returns is complete.
    pub fn read<'de, T: Deserialize<'de>>(self, deserializer: impl Deserializer<'de>) -> Result<T, Error> {
        let _scope = scope::enter_for(&deserializer);
        if self.0.number == 1 {
            return match T::deserialize(Bounded(deserializer, Depth::default())) {
                Ok(value) => Ok(value),
                Err(_) => Err(self.0.refused_plainly()),
            };
        }
        let settings =
            Settings { mode: Mode::Document, format: format_of(&deserializer), repeat: Some(&mut self.0.skips) };
        let outcome = tracker::run(settings, &mut Some(deserializer), &mut Place::<T>(None));
        Err(refused(outcome, type_name::<T>()))
    }
}

impl fmt::Debug for Pass<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Pass").finish_non_exhaustive()
    }
}
