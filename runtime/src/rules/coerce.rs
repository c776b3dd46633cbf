//! Coercions that can fail.

use super::refusal::{Refusal, by_display};
use crate::Error;
use core::{any::Any, fmt::Display, str::FromStr};

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be parsed from text",
    label = "needs `FromStr`, with an error that is `Display`",
    note = "implement `FromStr`, or write `coerce = |text: &str| -> Result<_, _> {{ … }}`"
)]
pub trait Parse<E>: Sized {
    fn parse(text: impl AsRef<str>) -> Result<Self, E>;
}

#[diagnostic::do_not_recommend]
impl<T: FromStr<Err = E>, E: Display + 'static> Parse<E> for T {
    #[inline]
    fn parse(text: impl AsRef<str>) -> Result<Self, T::Err> {
        text.as_ref().parse()
    }
}

/// The error of a generic conversion, whose type is known only at run time. A nested value's keeps its violations.
#[cold]
pub fn opaque_refusal<E: Display + 'static>(fallback: Refusal<E>, error: E) -> Error {
    let any = &error as &dyn Any;
    #[cfg(feature = "std")]
    {
        macro_rules! known {
            ($($cause:ty),*) => {$(
                if let Some(cause) = any.downcast_ref::<$cause>() {
                    return super::refusal::with_cause(Clone::clone(cause), "coerce");
                }
            )*};
        }
        known!(core::num::TryFromIntError, core::char::CharTryFromError, core::char::TryFromCharError);
        known!(core::array::TryFromSliceError, alloc::string::FromUtf8Error);
    }
    any.downcast_ref::<Error>().cloned().unwrap_or_else(|| fallback(error, "coerce"))
}

#[inline]
pub fn try_into<T>(value: impl TryInto<T, Error: Display + 'static>) -> Result<T, Error> {
    value.try_into().map_err(|error| opaque_refusal(by_display, error))
}

/// Keeps a parser from quoting a secret.
#[inline]
pub fn redact<T>(result: Result<T, Error>) -> Result<T, Error> {
    result.map_err(Error::redacted)
}

/// The result of parsing the inside of the newtype `subject`.
#[inline]
pub fn about<T>(subject: &'static str, result: Result<T, Error>) -> Result<T, Error> {
    result.map_err(|error| error.about(subject))
}
