//! The state of one pass over a document.
//!
//! A format knows only its own errors. So a refusal waits here while the format returns, and
//! [`Reading::settle`] picks it up on the other side.

use super::budget::Budget;
use super::depth::Depth;
use super::manner::{Manner, Wanted};
use crate::Error;
use crate::serde::refused::{Origin, Refused, is_key_secret, open, set_key_secret};
use crate::serde::wording::{self, MISSHAPEN, SURPLUS_ITEMS};
use alloc::{string::ToString, vec::Vec};
use core::cell::{Cell, RefCell};
use serde::de;

/// A value at which the format gave up. Later passes skip it, and report it from here.
pub(super) struct Skip {
    /// How many keys and values come before it.
    pub at: usize,
    /// What to report if it cannot be skipped either.
    pub malformed: Error,
    /// What to report if it can: then it was only of the wrong type.
    pub mistyped: Error,
    pub is_secret: bool,
}

pub(super) struct Reading<M> {
    pub manner: Manner,
    pub is_human_readable: bool,
    /// In the order of the document.
    pub skips: RefCell<Vec<Skip>>,
    pub next_skip: Cell<usize>,
    pub has_new_skip: Cell<bool>,
    pub budget: Budget,
    pub depth: Cell<Depth>,
    /// The format has asked what is expected, as it does to word a mismatch.
    pub was_asked: Cell<bool>,
    /// The value being read is blank text.
    pub is_blank: Cell<bool>,
    waiting: RefCell<Option<Refused<M>>>,
    /// The format has lost its place. This is what went wrong, should the document be well-formed.
    lost: Cell<Option<Error>>,
}

pub(super) struct Inside<'a>(&'a Cell<Depth>, Depth);

impl Drop for Inside<'_> {
    #[inline]
    fn drop(&mut self) {
        self.0.set(self.1);
    }
}

impl<M: Origin> Reading<M> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(manner: Manner, is_human_readable: bool, skips: Vec<Skip>) -> Self {
        Self {
            manner,
            is_human_readable,
            next_skip: Cell::new(skips.first().map_or(usize::MAX, |skip| skip.at)),
            skips: RefCell::new(skips),
            has_new_skip: Cell::new(false),
            budget: Budget::default(),
            depth: Cell::default(),
            was_asked: Cell::new(false),
            is_blank: Cell::new(false),
            waiting: RefCell::new(None),
            lost: Cell::new(None),
        }
    }

    /// Whether to ask the format for whatever is there, so that a mismatch cannot stop it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn guesses(&self, wanted: Wanted) -> bool {
        match wanted {
            // Once the document is refused, the last bit of a float no longer matters.
            Wanted::Float if self.manner == Manner::Json => self.budget.holds_violations(),
            // JSON ignores without a limit on nesting. `load_with` must accept that, and `load` never has.
            Wanted::Ignored => self.manner == Manner::Json && !M::REPEATED,
            _ => self.manner.may_guess(wanted),
        }
    }

    /// Goes one `step` deeper, until the result is dropped.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn enter(&self, step: fn(Depth) -> Option<Depth>) -> Result<Inside<'_>, Refused<M>> {
        let deeper = step(self.depth.get()).ok_or_else(Refused::too_deep)?;
        Ok(Inside(&self.depth, self.depth.replace(deeper)))
    }

    /// A result as the format may see it. It sees an error only if it must stop.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn hand_over<T, E: de::Error>(&self, result: Result<T, Refused<M>>) -> Result<Option<T>, E> {
        match result {
            Ok(value) => Ok(Some(value)),
            Err(refused) => self.wait(refused).map(|()| None),
        }
    }

    #[cold]
    fn wait<E: de::Error>(&self, mut refused: Refused<M>) -> Result<(), E> {
        let is_fatal = refused.state().fatal;
        self.waiting.replace(Some(refused));
        if is_fatal { Err(E::custom("stopped")) } else { Ok(()) }
    }

    /// The other side of [`Self::hand_over`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn settle<T>(&self, value: Option<T>) -> Result<T, Refused<M>> {
        value.ok_or_else(|| self.waiting())
    }

    /// Whether the format's error comes from a value, rather than from between two.
    pub fn is_waiting(&self) -> bool {
        self.waiting.borrow().is_some()
    }

    #[cold]
    fn waiting(&self) -> Refused<M> {
        self.waiting.take().unwrap_or_else(|| Refused::single("type", MISSHAPEN))
    }

    /// The format has failed on a value. `misfit` says what was wanted, if the visitor got nothing.
    #[cold]
    pub fn failure(&self, error: impl de::Error, misfit: Option<Error>, is_key: bool) -> Refused<M> {
        let was_asked = self.was_asked.take();
        if let Some(mut refused) = self.waiting.take() {
            return if refused.state().fatal || self.manner.is_tree() { refused } else { self.give_up(refused) };
        }
        let text = match open(error) {
            Ok(state) => return Refused::new(state),
            Err(error) => error.to_string(),
        };
        let says = |words: &str| text.contains(words);
        let (is_mismatch, is_long) = (was_asked && says("invalid type"), misfit.is_none() && says("invalid length"));
        let is_past = match self.manner {
            Manner::Json | Manner::Yaml if is_mismatch => !says("invalid type: sequence") && !says("invalid type: map"),
            Manner::Yaml => is_long && says("expected sequence of"),
            manner => manner.is_tree(),
        };
        let mistyped = misfit.unwrap_or_else(|| match () {
            () if is_long => Error::single("type", SURPLUS_ITEMS),
            () if is_past => wording::syntax(&text).with_code("type"),
            () => Error::single("type", MISSHAPEN),
        });
        // Only another pass can show which key it was.
        if is_past && !(is_key && M::REPEATED) {
            return Refused::of(mistyped);
        }
        self.lost.set(Some(mistyped.clone()));
        Refused::of(if is_mismatch || is_past { mistyped } else { wording::malformed(&text) }).fatal()
    }

    /// The format has failed between the values of a container.
    #[cold]
    pub fn breakdown(&self, error: impl de::Error) -> Refused<M> {
        self.failure(error, None, false).fatal()
    }

    /// Ends the pass at a refusal after which the format's place is not known.
    #[cold]
    pub fn give_up(&self, refused: Refused<M>) -> Refused<M> {
        self.lost.set(Some(Error::single("type", MISSHAPEN)));
        refused.fatal()
    }

    /// If the format lost its place in the value that starts at `at`, has the next pass skip it.
    #[cold]
    pub fn plan_skip(&self, at: usize, mut refused: Refused<M>) -> Refused<M> {
        let Some(instead) = self.lost.take() else { return refused };
        let state = refused.state();
        if state.error.violations().iter().any(|violation| violation.code == "limit") {
            return refused;
        }
        let mut mistyped = state.error.clone();
        for violation in mistyped.0.violations.iter_mut().filter(|violation| violation.code == "syntax") {
            let path = core::mem::take(&mut violation.path);
            violation.clone_from(&instead.violations()[0]);
            violation.path = path;
        }
        let mut skips = self.skips.borrow_mut();
        skips.retain(|inner| inner.at < at);
        skips.push(Skip { at, malformed: state.error.clone(), mistyped, is_secret: is_key_secret() });
        self.has_new_skip.set(true);
        refused
    }

    /// Runs `ignore` in place of reading the value at `at`, and gives what was wrong with it.
    #[cold]
    pub fn skip(&self, at: usize, ignore: &mut dyn FnMut() -> Option<Refused<M>>) -> Refused<M> {
        // Whatever goes wrong inside is not planned for: it ends the reading.
        let skips = self.skips.take();
        let had_new_skip = self.has_new_skip.get();
        self.next_skip.set(usize::MAX);
        let failure = ignore().map(Refused::into_error);
        self.lost.take();
        self.has_new_skip.set(had_new_skip);
        self.next_skip.set(skips.iter().map(|skip| skip.at).find(|next| *next > at).unwrap_or(usize::MAX));

        let Some(skip) = skips.iter().find(|skip| skip.at == at) else { crate::__private::unfilled() };
        set_key_secret(skip.is_secret);
        let has = |error: &Error, code| error.violations().iter().any(|violation| violation.code == code);
        let refused = match failure {
            None => Refused::of(skip.mistyped.clone()),
            // A format that does not describe itself can skip nothing, which is no fault of the document.
            Some(more) if has(&more, "limit") || self.is_human_readable && !has(&skip.malformed, "syntax") => {
                Refused::of(skip.malformed.clone().and(more)).fatal()
            }
            Some(_) => Refused::of(skip.malformed.clone()).fatal(),
        };
        self.skips.replace(skips);
        refused
    }
}
