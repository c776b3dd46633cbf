//! The state of one pass over a document.
//!
//! A format knows only its own errors. So a refusal waits here while the format returns, and
//! [`Reading::settle`] picks it up on the other side.

use super::budget::Budget;
use super::depth::Depth;
use super::manner::Manner;
use super::skips::Skips;
use crate::Error;
use crate::build::held::unfilled;
use crate::serde::carrier::open;
use crate::serde::refused::{Origin, Refused};
use crate::serde::wording::{self, SURPLUS_ITEMS, misshapen};
use alloc::string::ToString;
use core::cell::{Cell, RefCell};
use serde::de;

#[derive(Default)]
pub(super) struct Reading<M> {
    pub manner: Manner,
    pub is_human_readable: bool,
    pub skips: RefCell<Skips>,
    pub next_skip: Cell<usize>,
    pub is_skipping: Cell<bool>,
    /// The value at hand has not been asked for, so the format still stands before it.
    pub is_unread: Cell<bool>,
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
    pub fn new(manner: Manner, is_human_readable: bool, skips: Skips) -> Self {
        Self {
            manner,
            is_human_readable,
            next_skip: Cell::new(skips.next(0)),
            budget: Budget::holding(skips.weight()),
            skips: RefCell::new(skips),
            ..Self::default()
        }
    }

    /// Goes one `step` deeper, until the result is dropped.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn enter(&self, step: fn(Depth) -> Option<Depth>) -> Result<Inside<'_>, Refused<M>> {
        let deeper = step(self.depth.get()).ok_or_else(Refused::too_deep)?;
        Ok(Inside(&self.depth, self.depth.replace(deeper)))
    }

    /// The same, with an error that stops the format.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn enter_or_stop<E: de::Error>(&self, step: fn(Depth) -> Option<Depth>) -> Result<Inside<'_>, E> {
        self.enter(step).map_err(|refused| self.wait(refused).unwrap_or_else(|| unfilled()))
    }

    /// A result as the format may see it. It sees an error only if it must stop.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn hand_over<T, E: de::Error>(&self, result: Result<T, Refused<M>>) -> Result<Option<T>, E> {
        match result {
            Ok(value) => Ok(Some(value)),
            Err(refused) => match self.wait(refused) {
                Some(stop) => Err(stop),
                None => Ok(None),
            },
        }
    }

    #[cold]
    fn wait<E: de::Error>(&self, mut refused: Refused<M>) -> Option<E> {
        let is_fatal = refused.state().fatal;
        self.waiting.replace(Some(refused));
        is_fatal.then(|| E::custom("stopped"))
    }

    /// The other side of [`Self::hand_over`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn settle<T>(&self, value: Option<T>) -> Result<T, Refused<M>> {
        match value {
            Some(value) => Ok(value),
            None => Err(self.waiting()),
        }
    }

    /// Whether the format's error comes from a value, rather than from between two.
    pub fn is_waiting(&self) -> bool {
        self.waiting.borrow().is_some()
    }

    #[cold]
    pub fn waiting(&self) -> Refused<M> {
        self.waiting.take().unwrap_or_else(|| Refused::of(misshapen()))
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
            () => misshapen(),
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
        self.lost.set(Some(misshapen()));
        refused.fatal()
    }

    /// The value that starts at `at` is refused. If the format lost its place in there, the next pass skips it.
    #[cold]
    pub fn leave(&self, at: usize, mut refused: Refused<M>) -> Refused<M> {
        if self.is_unread.take() && !self.manner.is_tree() && !refused.state().fatal {
            refused = self.give_up(refused);
        }
        if let Some(instead) = self.lost.take().filter(|_| M::REPEATED && !self.is_skipping.get()) {
            self.skips.borrow_mut().plan(at, &refused.state().error, &instead);
        }
        refused
    }

    /// Runs `ignore` in place of reading the value at `at`, and gives what was wrong with it.
    #[cold]
    pub fn skip(&self, at: usize, ignore: &mut dyn FnMut() -> Option<Refused<M>>) -> Refused<M> {
        self.is_skipping.set(true);
        let failure = ignore().map(Refused::into_error);
        self.is_skipping.set(false);
        self.lost.take();
        let mut skips = self.skips.borrow_mut();
        self.next_skip.set(skips.next(at + 1));
        match failure {
            None => Refused::of(skips.mistyped(at)),
            Some(failure) => Refused::of(skips.malformed(at, failure, self.is_human_readable)).fatal(),
        }
    }
}
