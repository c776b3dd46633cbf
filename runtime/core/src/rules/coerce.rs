//! Coercions that can fail.

use super::user_error::{by_display, coercion_error};
use crate::Error;
use crate::error::ErrorExt as _;
use core::{fmt::Display, str::FromStr};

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

#[inline]
pub fn try_into<T>(value: impl TryInto<T, Error: Display + 'static>) -> Result<T, Error> {
    value.try_into().map_err(|error| coercion_error(by_display, error))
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
