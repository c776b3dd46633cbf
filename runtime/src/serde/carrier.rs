//! Violations inside an error of serde.
//!
//! A `Deserialize` impl knows its error only as some `E: serde::de::Error`. [`carrier`] finds the state inside such an
//! `E` through `Error::source`, which needs neither `unsafe` nor a global.

#![cfg_attr(not(feature = "std"), expect(dead_code, reason = "only `load` makes a carrier"))]

use crate::gate::report::Report;
use crate::rules::error::VIOLATION_LIMIT;
use crate::{Error, Segment};
use alloc::vec::Vec;
use core::{cell::RefCell, fmt};
use serde::de;

#[derive(Debug)]
pub(crate) struct Carrier(pub RefCell<State>);

impl core::error::Error for Carrier {}

impl fmt::Display for Carrier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0.borrow().error, f)
    }
}

#[derive(Debug)]
pub(crate) struct State {
    pub error: Error,
    /// The step from the container being read to the failed value, until someone adds it to the paths.
    pub pending: Option<Segment>,
    /// Reading cannot go on.
    pub fatal: bool,
    /// A blank of `load_text`, which counts as a field left out.
    pub blank: bool,
    /// The blank is an item of a sequence that has nothing else, and so is left out as a whole.
    pub blank_throughout: bool,
}

impl State {
    pub fn of(error: Error) -> Self {
        let fatal = error.violations().len() > VIOLATION_LIMIT;
        Self { error, pending: None, fatal, blank: false, blank_throughout: false }
    }

    /// The violations as the container sees them.
    pub fn placed(self) -> Error {
        self.error.within(self.pending)
    }

    /// Keeps the violations, and fails with all that were kept if reading must stop.
    pub fn add_to(self, report: &mut Report) -> Result<(), Self> {
        let fatal = self.fatal;
        report.add("", self.placed());
        match report.0.take_if(|all| fatal || all.violations().len() > VIOLATION_LIMIT) {
            Some(all) => Err(Self { fatal: true, ..Self::of(all) }),
            None => Ok(()),
        }
    }

    /// Back into the type of error that it was taken from.
    pub fn into_error<E: de::Error>(self) -> E {
        close(E::custom(""), self)
    }
}

/// Without `std` there is no `load`, so no error is ever ours.
#[cfg(not(feature = "std"))]
fn carrier<E>(_: &E) -> Option<&Carrier> {
    None
}

#[cfg(feature = "std")]
fn carrier<E: de::Error>(error: &E) -> Option<&Carrier> {
    error.source()?.downcast_ref()
}

/// The violations in `error`, or `error` itself if it is a format's own.
pub(crate) fn open<E: de::Error>(error: E) -> Result<State, E> {
    match carrier(&error) {
        Some(carrier) => Ok(carrier.0.replace(State::of(Error::of(Vec::new())))),
        None => Err(error),
    }
}

/// Puts the violations into `error`, if it can hold them.
fn close<E: de::Error>(error: E, state: State) -> E {
    if let Some(carrier) = carrier(&error) {
        carrier.0.replace(state);
    }
    error
}

/// `error` as the format's own, whole if that is the error of `load`.
#[cold]
pub(crate) fn raise<E: de::Error>(error: Error) -> E {
    close(E::custom(&error), State::of(error))
}
