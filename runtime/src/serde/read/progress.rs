//! The problems met while reading one struct.
//!
//! Each is raised as the format's own error. If that turns out to be the error of `load`, its
//! violations are kept and reading goes on; any other ends the reading, as serde's derive would.

use super::layout::{Care, Layout};
use crate::__private::Report;
use crate::{Error, Segment};
use alloc::vec::Vec;
use core::convert::Infallible;
use serde::de;

#[cfg(feature = "std")]
pub(super) use crate::serde::refused::{is_key_secret, set_key_secret};
#[cfg(feature = "std")]
use crate::serde::{
    refused::{State, close, open},
    wording::hide_syntax,
};

/// Without `std` there is no `load`, so no error is ever ours.
#[cfg(not(feature = "std"))]
use absent::{State, close, hide_syntax, open};
#[cfg(not(feature = "std"))]
pub(super) use absent::{is_key_secret, set_key_secret};

#[cfg(not(feature = "std"))]
mod absent {
    pub struct State {
        pub error: crate::Error,
        pub fatal: bool,
        pub blank: bool,
    }

    impl State {
        pub fn of(error: crate::Error) -> Self {
            Self { error, fatal: false, blank: false }
        }
    }

    pub fn open<E>(error: E) -> Result<State, E> {
        Err(error)
    }

    pub fn close<E>(error: E, _: State) -> E {
        error
    }

    pub fn hide_syntax(_: &mut crate::Error) {}

    pub fn set_key_secret(_: bool) {}

    pub fn is_key_secret() -> bool {
        false
    }
}

pub struct Progress {
    pub layout: &'static Layout,
    pub report: Report,
    /// The positions of the aliases that the document used.
    pub aliases: Vec<usize>,
}

/// `error` as the format's own, whole if that is the error of `load`.
#[cold]
pub fn raise<E: de::Error>(error: Error) -> E {
    close(E::custom(&error), State::of(error))
}

/// Keeps the text of a secret out of the error of reading it.
#[cold]
pub fn conceal<E: de::Error>(error: E, name: &str) -> E {
    set_key_secret(true);
    match open(error) {
        Ok(mut state) => {
            hide_syntax(&mut state.error);
            state.error = state.error.redacted();
            close(E::custom(""), state)
        }
        Err(_) if name.is_empty() => E::custom("a secret is not in the expected form"),
        Err(_) => E::custom(format_args!("`{name}` is not in the expected form")),
    }
}

/// Skips a value and then fails, so that `load` counts the memory of the violation as it does any other's.
struct Refusing(Error);

impl<'de> de::DeserializeSeed<'de> for Refusing {
    type Value = Infallible;

    #[cold]
    fn deserialize<D: de::Deserializer<'de>>(self, source: D) -> Result<Infallible, D::Error> {
        let Err(error) = source.deserialize_ignored_any(de::IgnoredAny) else { return Err(raise(self.0)) };
        let mut state = open(error)?;
        state.error = self.0.and(state.error);
        Err(close(de::Error::custom(""), state))
    }
}

/// The violations of `error`, or `error` itself if it is a format's own and so ends the reading.
#[cold]
pub fn survive<E: de::Error>(error: E) -> Result<Error, E> {
    open(error).map(|state| state.error)
}

/// Fails with `error` if that is a format's own. If not, skips the next value and gives `error` as that value's.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn refuse_value<'de, A: de::MapAccess<'de>>(map: &mut A, error: A::Error) -> Result<A::Error, A::Error> {
    let Err(error) = map.next_value_seed(Refusing(survive(error)?));
    Ok(error)
}

impl Progress {
    #[inline]
    pub fn new(layout: &'static Layout) -> Self {
        Self { layout, report: Report::new(), aliases: Vec::new() }
    }

    fn keep<E: de::Error>(&mut self, name: &str, state: State) -> Result<(), E> {
        self.report.add(name, state.error);
        let Some(error) = self.report.0.take() else { return Ok(()) };
        let mut all = State::of(error);
        all.fatal |= state.fatal;
        if !all.fatal {
            self.report.0 = Some(all.error);
            return Ok(());
        }
        all.error = self.layout.in_own_keys(all.error, &self.aliases);
        Err(close(E::custom(""), all))
    }

    /// The value of `field` could not be read. Returns whether it counts as given.
    #[cold]
    pub fn bad_value<E: de::Error>(&mut self, field: usize, error: E) -> Result<bool, E> {
        let super::layout::Field(name, _, care) = self.layout.fields[field];
        let state = open(if care == Care::Plain { error } else { conceal(error, self.layout.keys[field]) })?;
        if state.blank { Ok(false) } else { self.keep(name, state).map(|()| true) }
    }

    /// A problem with `field` that `error` stands for, and `violation` describes under `load`.
    #[cold]
    pub fn bad_field<E: de::Error>(&mut self, field: usize, error: E, violation: Error) -> Result<(), E> {
        open(error)?;
        self.keep(self.layout.fields[field].0, State::of(violation))
    }

    /// The key of `field` has come a second time, and its value is next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn repeated<'de, A: de::MapAccess<'de>>(&mut self, field: usize, map: &mut A) -> Result<(), A::Error> {
        survive::<A::Error>(de::Error::duplicate_field(self.layout.keys[field]))?;
        let Err(error) = map.next_value_seed(Refusing(Error::duplicate()));
        self.bad_value(field, error).map(drop)
    }

    /// A problem with a key that no field claims, or with its value.
    #[cold]
    pub fn bad_key<E: de::Error>(&mut self, key: &str, error: E) -> Result<(), E> {
        let mut state = open(error)?;
        state.error = state.error.under(&Segment::Key(key.into()));
        if state.blank { Ok(()) } else { self.keep("", state) }
    }

    /// A problem with the value of a key that must not be shown.
    #[cold]
    pub fn bad_secret<E: de::Error>(&mut self, error: E) -> Result<(), E> {
        let mut state = open(error)?;
        hide_syntax(&mut state.error);
        if state.blank { Ok(()) } else { self.keep("", state) }
    }

    /// A problem whose path is complete.
    #[cold]
    pub fn bad_input<E: de::Error>(&mut self, error: E) -> Result<(), E> {
        self.keep("", open(error)?)
    }

    /// The error of the gate, in the document's terms.
    #[cold]
    pub fn refusal<E: de::Error>(layout: &Layout, aliases: &[usize], error: Error) -> E {
        raise(layout.in_own_keys(error, aliases))
    }
}
