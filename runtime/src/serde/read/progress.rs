//! The problems met while reading one struct.
//!
//! Each is raised as the format's own error. If that turns out to be the error of `load`, its
//! violations are kept and reading goes on; any other ends the reading, as serde's derive would.

use super::layout::{Care, Layout};
use crate::gate::report::Report;
use crate::serde::carrier::{State, open, raise};
use crate::serde::secret::{conceal, hide_syntax};
use crate::{Error, Segment};
use alloc::vec::Vec;
use core::convert::Infallible;
use serde::de;

pub struct Progress {
    pub layout: &'static Layout,
    pub report: Report,
    /// The positions of the aliases that the document used.
    pub aliases: Vec<usize>,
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
        Err(state.into_error())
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

    /// `name` is that of the field, or empty if the paths are complete.
    fn keep<E: de::Error>(&mut self, name: &str, mut state: State) -> Result<(), E> {
        state.pending = (!name.is_empty()).then(|| Segment::Field(name.into()));
        state.add_to(&mut self.report).map_err(|mut all| {
            all.error = self.layout.in_own_keys(all.error, &self.aliases);
            all.into_error()
        })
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
    pub fn refusal<E: de::Error>(&self, error: Error) -> E {
        raise(self.layout.in_own_keys(error, &self.aliases))
    }
}
