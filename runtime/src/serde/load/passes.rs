//! `load_with`: reading a document again for each value at which its format gives up.

use super::bounded::Bounded;
use super::depth::Depth;
use super::skips::Skips;
use super::track;
use crate::Error;
use crate::rules::error::VIOLATION_LIMIT;
use crate::serde::refused::Repeated;
use crate::serde::wording::{conclude, cut_short, misshapen};
use core::{fmt, marker::PhantomData};
use serde::de::{Deserialize, Deserializer};

/// The first, one for each violation up to one beyond the limit, and one that gets to the end.
const PASS_LIMIT: usize = VIOLATION_LIMIT + 3;

/// Reads a value from any format, and reports every problem rather than the first.
///
/// It accepts what `Deserialize` accepts, and reads a valid document once. For an invalid one it calls
/// `read` again, at most 103 times in all, so `read` must start on the same document each time.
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
#[inline]
pub fn load_with<T>(mut read: impl FnMut(Pass<'_>) -> Result<T, Error>) -> Result<T, Error> {
    let (mut skips, mut number) = (None, 1);
    loop {
        let mut next = None;
        match read(Pass { skips, next: &mut next }) {
            Err(error) if next.is_some() && number == PASS_LIMIT => return Err(conclude::<T>(cut_short(error))),
            Err(_) if next.is_some() => (skips, number) = (next, number + 1),
            Err(error) if error.0.subject.is_empty() => return Err(conclude::<T>(error)),
            result => return result,
        }
    }
}

/// One reading of a document, which [`load_with`] hands to its closure.
///
/// Needs the features `serde` and `std`.
pub struct Pass<'a> {
    /// `None` on the first pass.
    skips: Option<Skips>,
    /// Is set to ask for another pass.
    next: &'a mut Option<Skips>,
}

impl Pass<'_> {
    /// Reads the document from its start.
    ///
    /// # Errors
    ///
    /// If the document is not valid. Return the error from the closure: only the one that
    /// [`load_with`] returns is complete.
    #[inline]
    pub fn read<'de, T: Deserialize<'de>>(self, deserializer: impl Deserializer<'de>) -> Result<T, Error> {
        let Some(skips) = self.skips else {
            // The format's own error may quote a secret, and the next pass finds the problem again.
            return T::deserialize(Bounded(deserializer, Depth::default())).map_err(|_| {
                *self.next = Some(Skips::default());
                misshapen()
            });
        };
        let result = track::pass::<Repeated, _, _>(PhantomData::<T>, deserializer, skips, self.next);
        // `Deserialize` has refused the document, and that stands even if no reason was found.
        Err(conclude::<T>(result.err().unwrap_or_else(misshapen)))
    }
}

impl fmt::Debug for Pass<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Pass").finish_non_exhaustive()
    }
}
