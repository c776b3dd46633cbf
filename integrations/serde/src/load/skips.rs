//! The values at which a format gave up. Later passes skip them, and report them from here.

use super::budget::weight;
use crate::scope;
use crate::secret::note_secret_read;
use alloc::{rc::Rc, vec::Vec};
use selfsame_core::Error;
use selfsame_core::error::{ErrorExt as _, ViolationExt as _};
use selfsame_core::support::plain_slot::unfilled;

#[derive(Default)]
pub(super) struct Skips {
    /// In the order of the document.
    all: Vec<Skip>,
    /// What to report if the last cannot be skipped either. The others have been skipped before.
    malformed: Option<Error>,
    /// The place of a value that was skipped on suspicion, and was not at fault.
    cleared: Option<usize>,
    /// This pass has changed the list, so another would get further.
    pub has_changed: bool,
}

struct Skip {
    /// How many keys and values come before it.
    at: usize,
    /// What to report if it can be skipped: then it was well-formed. Most are alike, and shared.
    mistyped: Rc<Error>,
    is_secret: bool,
    /// It was read well, and the format failed right after it.
    is_suspect: bool,
}

fn has(error: &Error, code: &str) -> bool {
    error.violations().iter().any(|violation| violation.code() == code)
}

impl Skips {
    /// The first that is not before `at`.
    pub fn next(&self, at: usize) -> usize {
        self.all.iter().map(|skip| skip.at).find(|next| *next >= at).unwrap_or(usize::MAX)
    }

    /// The bytes that these take.
    pub fn weight(&self) -> usize {
        let of = |error: &Error| error.violations().iter().map(weight).sum::<usize>();
        let shares =
            self.all.iter().map(|skip| size_of::<Skip>() + of(&skip.mistyped) / Rc::strong_count(&skip.mistyped));
        shares.chain(self.malformed.iter().map(of)).sum()
    }

    /// `instead` takes the place of the format's own error, should the value prove well-formed.
    pub fn plan(&mut self, at: usize, error: &Error, instead: &Error) {
        if has(error, "limit") {
            return;
        }
        let mut mistyped = error.clone();
        for violation in mistyped.violations_mut().iter_mut().filter(|violation| violation.code() == "syntax") {
            let path = core::mem::take(violation.segments_mut());
            violation.clone_from(&instead.violations()[0]);
            *violation.segments_mut() = path;
        }
        self.add(at, mistyped, false);
        self.malformed = Some(error.clone());
    }

    fn add(&mut self, at: usize, mistyped: Error, is_suspect: bool) {
        // Those inside this value are now part of its error.
        self.all.retain(|skip| skip.at < at);
        let alike = self.all.iter().map(|skip| &skip.mistyped).find(|earlier| ***earlier == mistyped).cloned();
        let mistyped = alike.unwrap_or_else(|| Rc::new(mistyped));
        let is_secret = scope::with(|scope| scope.is_key_secret);
        self.all.push(Skip { at, mistyped, is_secret, is_suspect });
        self.has_changed = true;
    }

    /// The format has failed right after the value at `at`. Tells whether another pass will show whose fault that is.
    ///
    /// The next pass skips the value. If the format then fails at the same place, the value is cleared.
    pub fn suspect(&mut self, at: usize, mistyped: Error) -> bool {
        if self.cleared == Some(at) {
            return false;
        }
        if self.all.pop_if(|skip| skip.at == at).is_some() {
            self.cleared = Some(at);
            self.has_changed = true;
        } else {
            self.add(at, mistyped, true);
            self.malformed = None;
        }
        true
    }

    pub fn is_suspect(&self, at: usize) -> bool {
        self.all.iter().any(|skip| skip.at == at && skip.is_suspect)
    }

    /// What was wrong with the value at `at`, which has been skipped.
    pub fn mistyped(&self, at: usize) -> Error {
        let Some(skip) = self.all.iter().find(|skip| skip.at == at) else { unfilled() };
        if skip.is_secret {
            note_secret_read();
        }
        Error::clone(&skip.mistyped)
    }

    /// The same for one that could not be, with `failure`.
    pub fn malformed(&mut self, at: usize, failure: Error, is_human_readable: bool) -> Error {
        let mistyped = self.mistyped(at);
        let error = self.malformed.take().filter(|_| self.next(at + 1) == usize::MAX).unwrap_or(mistyped);
        // A format that does not describe itself can skip nothing, which is no fault of the document.
        if has(&failure, "limit") || is_human_readable && !has(&error, "syntax") { error.and(failure) } else { error }
    }
}
