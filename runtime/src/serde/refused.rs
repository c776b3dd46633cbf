//! The error type of `load`, which keeps violations whole as they pass through `Deserialize` impls.
//!
//! Those impls know their error only as some `E: serde::de::Error`. [`carrier`] finds the state
//! inside such an `E` through `Error::source`, which needs neither `unsafe` nor a global.

pub(crate) use super::wording::DEPTH_LIMIT;

use super::wording;
use crate::rules::error::{VIOLATION_LIMIT, cut};
use crate::{Error, Segment};
use alloc::{boxed::Box, format, string::ToString, vec::Vec};
use core::{any::type_name, cell::Cell, cell::RefCell, fmt, marker::PhantomData};
use serde::de::{self, Expected, Unexpected};

std::thread_local! {
    /// A key may be any type that wraps a secret, and serde gives a value that was read well no way
    /// to say so to the map that asked for it.
    static IS_KEY_SECRET: Cell<bool> = const { Cell::new(false) };
}

/// A map clears this before it reads a key, and each secret that is read sets it.
#[inline]
pub(crate) fn set_key_secret(is_secret: bool) {
    IS_KEY_SECRET.set(is_secret);
}

#[inline]
pub(crate) fn is_key_secret() -> bool {
    IS_KEY_SECRET.get()
}

/// What is being read. It is part of the error type, so that generic code can ask.
pub trait Origin {
    /// Whether the source is text, in which a blank is a value left out.
    const HINTED: bool = false;
    /// Whether the document can be read again.
    const REPEATED: bool = false;
}

pub struct Document;
/// A document under `load_with`.
pub struct Repeated;
pub struct Text;
/// What serde has buffered for `#[serde(flatten)]`.
pub struct Buffer;
/// A merge patch, which may not set private fields.
pub struct Patching;

impl Origin for Document {}
impl Origin for Repeated {
    const REPEATED: bool = true;
}
impl Origin for Buffer {}
impl Origin for Patching {}
impl Origin for Text {
    const HINTED: bool = true;
}

/// Whether `E` is the error of reading from `M`.
#[inline]
pub fn is_from<M, E>() -> bool {
    type_name::<E>() == type_name::<Refused<M>>()
}

pub struct Refused<M>(Box<Carrier>, PhantomData<M>);

#[derive(Debug)]
pub(crate) struct Carrier(RefCell<State>);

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
        match self.pending {
            Some(segment) => self.error.under(&segment),
            None => self.error,
        }
    }
}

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
pub(crate) fn close<E: de::Error>(error: E, state: State) -> E {
    if let Some(carrier) = carrier(&error) {
        carrier.0.replace(state);
    }
    error
}

impl<M> Refused<M> {
    pub(crate) fn new(state: State) -> Self {
        Self(Box::new(Carrier(RefCell::new(state))), PhantomData)
    }

    pub(crate) fn of(error: Error) -> Self {
        Self::new(State::of(error))
    }

    pub(crate) fn single(code: &'static str, message: impl Into<alloc::borrow::Cow<'static, str>>) -> Self {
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

impl core::error::Error for Carrier {}

impl fmt::Display for Carrier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0.borrow().error, f)
    }
}

/// The violations of the items of one container.
#[derive(Default)]
pub(crate) struct Gathered(Option<Error>);

impl Gathered {
    /// Keeps the violations, and fails with all of them if reading must stop.
    #[cold]
    pub fn add<M>(&mut self, refused: Refused<M>) -> Result<(), Refused<M>> {
        let state = refused.into_state();
        let (fatal, mut error) = (state.fatal, state.placed());
        if let Some(mut earlier) = self.0.take() {
            earlier.0.violations.append(&mut error.0.violations);
            error = earlier;
        }
        let state = State::of(error);
        if fatal || state.fatal {
            return Err(Refused::new(state).fatal());
        }
        self.0 = Some(state.error);
        Ok(())
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    /// All that was gathered, as one refusal.
    pub fn take<M>(&mut self) -> Refused<M> {
        Refused::of(self.0.take().unwrap_or_else(|| Error::single("type", wording::MISSHAPEN)))
    }

    /// The value, unless anything was gathered or the container held more than it took.
    pub fn end<T, M>(self, value: Option<T>, surplus: Option<&'static str>) -> Result<T, Refused<M>> {
        match (self.0, value, surplus) {
            (Some(error), ..) => Err(Refused::new(State::of(error))),
            (None, _, Some(message)) => Err(Refused::single("type", message)),
            (None, value, None) => Ok(value.unwrap_or_else(|| crate::__private::unfilled())),
        }
    }
}
