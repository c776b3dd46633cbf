//! The error type of `load`, which keeps violations whole as they pass through `Deserialize` impls.

use super::carrier::{Carrier, State};
use super::wording;
use crate::gate::report::Report;
use crate::rules::error::cut;
use crate::{Error, Segment};
use alloc::{borrow::Cow, boxed::Box, format, string::ToString};
use core::{any::type_name, cell::RefCell, fmt, marker::PhantomData};
use serde::de::{self, Expected, Unexpected};

/// What is being read. It is part of the error type, so that generic code can ask.
pub trait Origin: Copy + Default {
    /// Whether the source is text, in which a blank is a value left out.
    const HINTED: bool = false;
    /// Whether the document can be read again.
    const REPEATED: bool = false;
}

#[derive(Clone, Copy, Default)]
pub struct Document;

/// A document under `load_with`.
#[derive(Clone, Copy, Default)]
pub struct Repeated;

#[derive(Clone, Copy, Default)]
pub struct Text;

/// A merge patch, which may not set private fields.
#[derive(Clone, Copy, Default)]
pub struct Patching;

impl Origin for Document {}
impl Origin for Repeated {
    const REPEATED: bool = true;
}
impl Origin for Patching {}
impl Origin for Text {
    const HINTED: bool = true;
}

/// Whether `E` is the error of reading from `M`.
#[inline]
pub fn is_from<M, E>() -> bool {
    type_name::<E>() == type_name::<Refused<M>>()
}

/// Whether `E` is the error of `load`, `load_with` or `load_text`.
#[inline]
pub(crate) fn is_loading<E>() -> bool {
    is_from::<Document, E>() || is_from::<Repeated, E>() || is_from::<Text, E>()
}

pub struct Refused<M>(Box<Carrier>, PhantomData<M>);

impl<M> Refused<M> {
    pub(crate) fn new(state: State) -> Self {
        Self(Box::new(Carrier(RefCell::new(state))), PhantomData)
    }

    pub(crate) fn of(error: Error) -> Self {
        Self::new(State::of(error))
    }

    pub(crate) fn single(code: &'static str, message: impl Into<Cow<'static, str>>) -> Self {
        Self::of(Error::single(code, message))
    }

    pub(crate) fn state(&mut self) -> &mut State {
        self.0.0.get_mut()
    }

    pub(crate) fn into_state(self) -> State {
        self.0.0.into_inner()
    }

    pub(crate) fn into_error(self) -> Error {
        self.into_state().placed()
    }

    /// Keeps the violations, and fails with all that were kept if reading must stop.
    #[cold]
    pub(crate) fn add_to(self, report: &mut Report) -> Result<(), Self> {
        self.into_state().add_to(report).map_err(Self::new)
    }

    pub(crate) fn fatal(mut self) -> Self {
        self.state().fatal = true;
        self
    }

    pub(crate) fn blank() -> Self {
        Self::new(State { blank: true, ..State::of(Error::missing()) })
    }

    #[cold]
    pub(crate) fn too_deep() -> Self {
        Self::of(wording::too_deep()).fatal()
    }
}

/// None of these repeats the value that was found: it may be a secret.
impl<M> de::Error for Refused<M> {
    fn custom<T: fmt::Display>(message: T) -> Self {
        Self::single("type", cut(message.to_string()))
    }

    fn invalid_type(_: Unexpected<'_>, expected: &dyn Expected) -> Self {
        Self::of(wording::mistyped(expected))
    }

    fn invalid_value(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        Self::invalid_type(found, expected)
    }

    fn invalid_length(_: usize, expected: &dyn Expected) -> Self {
        Self::of(Error::single("type", format!("has the wrong length for {expected}")).with_param("expected", expected))
    }

    fn unknown_variant(variant: &str, expected: &'static [&'static str]) -> Self {
        Self::of(wording::not_a_variant(Some(variant), expected))
    }

    fn unknown_field(field: &str, expected: &'static [&'static str]) -> Self {
        Self::of(Error::unknown(field, expected.iter().copied()))
    }

    fn missing_field(field: &'static str) -> Self {
        Self::of(Error::missing().under(&Segment::Field(field.into())))
    }

    fn duplicate_field(field: &'static str) -> Self {
        Self::of(Error::duplicate().under(&Segment::Field(field.into())))
    }
}

impl<M> core::error::Error for Refused<M> {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        Some(&*self.0)
    }
}

impl<M> fmt::Debug for Refused<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.0, f)
    }
}

impl<M> fmt::Display for Refused<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}
