//! The values at which a format gave up. Later passes skip them, and report them from here.

use super::budget::weight;
use crate::Error;
use crate::build::held::unfilled;
use crate::serde::secret::{is_key_secret, set_key_secret};
use alloc::{rc::Rc, vec::Vec};

/// In the order of the document.
#[derive(Default)]
pub(super) struct Skips {
    all: Vec<Skip>,
    /// What to report if the last cannot be skipped either. The others have been skipped before.
    malformed: Option<Error>,
    /// This pass has added one, so another would get further.
    pub has_grown: bool,
}

struct Skip {
    /// How many keys and values come before it.
    at: usize,
    /// What to report if it can be skipped: then it was well-formed. Most are alike, and shared.
    mistyped: Rc<Error>,
    is_secret: bool,
}

fn has(error: &Error, code: &str) -> bool {
    error.violations().iter().any(|violation| violation.code == code)
}

impl Skips {
    /// The first that is not before `at`.
    #[inline]
    pub fn next(&self, at: usize) -> usize {
        self.all.iter().map(|skip| skip.at).find(|next| *next >= at).unwrap_or(usize::MAX)
    }

    /// The bytes that these take.
    #[inline]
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
        for violation in mistyped.0.violations.iter_mut().filter(|violation| violation.code == "syntax") {
            let path = core::mem::take(&mut violation.path);
            violation.clone_from(&instead.violations()[0]);
            violation.path = path;
        }
        // Those inside this value are now part of its error.
        self.all.retain(|skip| skip.at < at);
        let alike = self.all.iter().map(|skip| &skip.mistyped).find(|earlier| ***earlier == mistyped).cloned();
        self.all.push(Skip { at, mistyped: alike.unwrap_or_else(|| Rc::new(mistyped)), is_secret: is_key_secret() });
        (self.malformed, self.has_grown) = (Some(error.clone()), true);
    }

    /// What was wrong with the value at `at`, which has been skipped.
    pub fn mistyped(&self, at: usize) -> Error {
        let Some(skip) = self.all.iter().find(|skip| skip.at == at) else { unfilled() };
        set_key_secret(skip.is_secret);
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
