//! The error type that `Deserialize` impls see under `load`. It keeps violations whole as they pass through.

use super::payload::{Payload, Problems};
use super::wording::{self, cut};
use alloc::{borrow::Cow, boxed::Box, format, string::ToString};
use core::{any::type_name, cell::RefCell, fmt};
use selfsame_core::error::ErrorExt as _;
use selfsame_core::gate::report::Report;
use selfsame_core::{Error, Segment};
use serde::de::{self, Expected, Unexpected};

pub struct ReadError(Box<Payload>);

/// Whether a reading with errors of type `E` is one of ours: that of `load`, `load_text` or `patch`.
#[inline]
pub(crate) fn is_ours<E>() -> bool {
    type_name::<E>() == type_name::<ReadError>()
}

impl ReadError {
    #[cold]
    pub(crate) fn new(problems: Problems) -> Self {
        Self(Box::new(Payload(RefCell::new(problems))))
    }

    #[cold]
    pub(crate) fn of(error: Error) -> Self {
        Self::new(Problems::of(error))
    }

    pub(crate) fn single(code: &'static str, message: impl Into<Cow<'static, str>>) -> Self {
        Self::of(Error::single(code, message))
    }

    pub(crate) fn blank() -> Self {
        Self::new(Problems { is_blank: true, ..Problems::of(Error::missing()) })
    }

    #[cold]
    pub(crate) fn too_deep() -> Self {
        Self::of(wording::too_deep()).fatal()
    }

    /// The same error, after which reading cannot go on.
    pub(crate) fn fatal(mut self) -> Self {
        self.problems().is_fatal = true;
        self
    }

    pub(crate) fn problems(&mut self) -> &mut Problems {
        self.0.0.get_mut()
    }

    pub(crate) fn into_problems(self) -> Problems {
        self.0.0.into_inner()
    }

    pub(crate) fn into_error(self) -> Error {
        self.into_problems().into_placed()
    }

    /// Keeps the violations, and fails with all that were kept if reading must stop.
    #[cold]
    pub(crate) fn add_to(self, report: &mut Report) -> Result<(), Self> {
        self.into_problems().add_to(report).map_err(Self::new)
    }
}

/// None of these repeats the value that was found: it may be a secret.
impl de::Error for ReadError {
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
        Self::of(Error::missing().below(&Segment::Field(field.into())))
    }

    fn duplicate_field(field: &'static str) -> Self {
        Self::of(Error::duplicate().below(&Segment::Field(field.into())))
    }
}

impl core::error::Error for ReadError {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        Some(&*self.0)
    }
}

impl fmt::Debug for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.0, f)
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}
