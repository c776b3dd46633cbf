//! Violations inside an error of serde.
//!
//! A `Deserialize` impl knows its error only as some `E: serde::de::Error`. If that is the error of `load`, its
//! `Error::source` is a [`Payload`]. So generic code can take violations out of it and put them in, without `unsafe`.
#![cfg_attr(not(feature = "std"), expect(dead_code, reason = "only `load` makes a payload"))]

use alloc::vec::Vec;
use core::{cell::RefCell, fmt};
use selfsame_core::error::ErrorExt as _;
use selfsame_core::error::VIOLATION_LIMIT;
use selfsame_core::gate::report::Report;
use selfsame_core::{Error, Segment};
use serde::de;

#[derive(Debug)]
pub(crate) struct Payload(pub RefCell<Problems>);

impl core::error::Error for Payload {}

impl fmt::Display for Payload {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0.borrow().error, f)
    }
}

/// What is wrong with one value, on its way up to the container that holds it.
#[derive(Debug)]
pub(crate) struct Problems {
    pub error: Error,
    /// The step from the container to the value, until someone adds it to the paths.
    pub step: Option<Segment>,
    /// Reading cannot go on.
    pub is_fatal: bool,
    /// The value is a blank of `load_text`, which counts as left out.
    pub is_blank: bool,
    /// The blank is an item of a sequence that has only blanks, and so is left out as a whole.
    pub is_all_blank: bool,
}

impl Problems {
    pub fn of(error: Error) -> Self {
        let is_fatal = error.violations().len() > VIOLATION_LIMIT;
        Self { error, step: None, is_fatal, is_blank: false, is_all_blank: false }
    }

    /// The violations, with paths that start at the container.
    pub fn into_placed(self) -> Error {
        self.error.within(self.step)
    }

    /// Keeps the violations, and fails with all that were kept if reading must stop.
    pub fn add_to(self, report: &mut Report) -> Result<(), Self> {
        let is_fatal = self.is_fatal;
        report.add("", self.into_placed());
        match report.0.take_if(|all| is_fatal || all.violations().len() > VIOLATION_LIMIT) {
            Some(all) => Err(Self { is_fatal: true, ..Self::of(all) }),
            None => Ok(()),
        }
    }

    /// Back into the type of error that it was taken from.
    pub fn into_error<E: de::Error>(self) -> E {
        insert(E::custom(""), self)
    }
}

/// Without `std` there is no `load`, so no error is ever ours.
#[cfg(not(feature = "std"))]
fn payload<E>(_: &E) -> Option<&Payload> {
    None
}

#[cfg(feature = "std")]
fn payload<E: de::Error>(error: &E) -> Option<&Payload> {
    error.source()?.downcast_ref()
}

/// The problems in `error`, or `error` itself if it is a format's own.
pub(crate) fn extract<E: de::Error>(error: E) -> Result<Problems, E> {
    match payload(&error) {
        Some(payload) => Ok(payload.0.replace(Problems::of(Error::of(Vec::new())))),
        None => Err(error),
    }
}

/// Puts the problems into `error`, if it can hold them.
fn insert<E: de::Error>(error: E, problems: Problems) -> E {
    if let Some(payload) = payload(&error) {
        payload.0.replace(problems);
    }
    error
}

/// Our error as one of serde's. The error of `load` keeps the violations, and a format's own only their text.
#[cold]
pub(crate) fn raise<E: de::Error>(error: Error) -> E {
    insert(E::custom(&error), Problems::of(error))
}
