//! Coercions that can fail, and the results of the user's own functions.

use crate::Error;
use alloc::string::ToString;
use core::{any::Any, fmt::Display, str::FromStr};

#[diagnostic::on_unimplemented(
    message = "a `validate` function must return `Result<(), E>` where `E: Display`, not `{Self}`",
    label = "returns `{Self}`",
    note = "return `Ok(())`, or an `Err` such as `Err(\"must be even\")`"
)]
pub trait Verdict {
    type Reason: Display;
    fn verdict(self) -> Result<(), Self::Reason>;
}

#[diagnostic::do_not_recommend]
impl<E: Display> Verdict for Result<(), E> {
    type Reason = E;

    #[inline]
    fn verdict(self) -> Self {
        self
    }
}

/// A nested value's error keeps its violations; any other error becomes the message.
#[cold]
fn refusal<E: Display + 'static>(error: E) -> Error {
    match (&error as &dyn Any).downcast_ref::<Error>() {
        Some(error) => error.clone(),
        None => Error::single("coerce", error.to_string()),
    }
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be parsed from text",
    label = "needs `FromStr`, with an error that is `Display`",
    note = "implement `FromStr`, or write `coerce = |text: &str| -> Result<_, _> {{ … }}`"
)]
pub trait Parse: Sized {
    fn parse(text: impl AsRef<str>) -> Result<Self, Error>;
}

#[diagnostic::do_not_recommend]
impl<T: FromStr<Err: Display + 'static>> Parse for T {
    #[inline]
    fn parse(text: impl AsRef<str>) -> Result<Self, Error> {
        text.as_ref().parse().map_err(refusal)
    }
}

#[inline]
pub fn try_into<T>(value: impl TryInto<T, Error: Display + 'static>) -> Result<T, Error> {
    value.try_into().map_err(refusal)
}

/// Keeps a parser from quoting a secret.
#[inline]
pub fn redact<T>(result: Result<T, Error>) -> Result<T, Error> {
    result.map_err(Error::redacted)
}

/// Parses the inside of the newtype `subject`.
#[inline]
pub fn parse_whole<T: Parse>(subject: &'static str, text: &str, secret: bool) -> Result<T, Error> {
    let result = T::parse(text);
    (if secret { redact(result) } else { result }).map_err(|error| super::Report(Some(error)).finish(subject, &[]))
}
