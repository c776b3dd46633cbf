//! From the error of a function of the user's to an [`Error`].

use crate::Error;
#[cfg(feature = "std")]
use crate::error::Cause;
use crate::error::ErrorExt as _;
use crate::support::probe::{Probe, probe, specialize};
use alloc::string::ToString;
use core::fmt::Display;

#[diagnostic::on_unimplemented(
    message = "a `validate` function must return `bool`, or `Result<(), E>` where `E: Display`, not `{Self}`",
    label = "returns `{Self}`",
    note = "return `true` or `false`, or else `Ok(())` or an `Err` such as `Err(\"must be even\")`"
)]
pub trait ValidateOutput {
    type Reason: Display;
    fn into_result(self) -> Result<(), Self::Reason>;
}

#[diagnostic::do_not_recommend]
impl<E: Display> ValidateOutput for Result<(), E> {
    type Reason = E;

    #[inline]
    fn into_result(self) -> Self {
        self
    }
}

/// The reason behind `false`.
pub struct NotValid;

impl Display for NotValid {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str("is not valid")
    }
}

#[diagnostic::do_not_recommend]
impl ValidateOutput for bool {
    type Reason = NotValid;

    #[inline]
    fn into_result(self) -> Result<(), NotValid> {
        if self { Ok(()) } else { Err(NotValid) }
    }
}

#[diagnostic::on_unimplemented(
    message = "a `fallible` closure must return `Result<{T}, E>` where `E: Display`, not `{Self}`",
    label = "returns `{Self}`",
    note = "return `Ok(value)` or an `Err`, as `checked_mul(..).ok_or(\"is too large\")` does, or remove `fallible`"
)]
pub trait DerivedOutput<T> {
    type Reason: Display;
    fn into_result(self) -> Result<T, Self::Reason>;
}

#[diagnostic::do_not_recommend]
impl<T, E: Display> DerivedOutput<T> for Result<T, E> {
    type Reason = E;

    #[inline]
    fn into_result(self) -> Self {
        self
    }
}

/// Takes the error, and the code for its violation.
pub type ToError<E> = fn(E, &'static str) -> Error;

#[cold]
pub fn by_display<E: Display>(error: E, code: &'static str) -> Error {
    Error::single(code, error.to_string())
}

#[cfg(feature = "std")]
#[cold]
fn with_cause<E: Display + Into<Cause>>(error: E, code: &'static str) -> Error {
    by_display(&error, code).caused_by(error.into())
}

/// Stands for an error `E` from `F`, which is a function with the parameters `A`, or [`Owned`], or anything else.
///
/// A cause must not borrow, and no bound can ask whether a type does. What can be asked is whether a
/// function gives the same type of error whatever the lifetime of its argument.
#[inline]
pub fn source<F, E, A>(_: Probe<F>, _: &E) -> Probe<(F, E, A)> {
    probe()
}

/// Code whose error is known not to borrow.
pub struct Owned;

// Our own error keeps its violations. The last row never runs: `ValidateOutput` has refused such a type already.
specialize! { __to_error:
    0 [F] (F, Error, ()) => ToError<Error> = |error, _| error;
    6 [F, E: Display] (F, E, ()) => ToError<E> = by_display;
    7 [F, E] (F, E, ()) => ToError<E> = |_, _| unreachable!();
}

#[cfg(feature = "std")]
specialize! { __to_error:
    1 [E: Display + Into<Cause>] (Owned, E, ()) => ToError<E> = with_cause;
    2 [F: Fn(&A) -> Result<(), E>, E: Display + Into<Cause>, A: ?Sized] (F, E, Probe<A>) => ToError<E> = with_cause;
    3 [F: Fn(&A, B) -> Result<(), E>, E: Display + Into<Cause>, A: ?Sized, B] (F, E, (Probe<A>, B)) => ToError<E> = with_cause;
    4 [F: Fn(&A, B, C) -> Result<(), E>, E: Display + Into<Cause>, A: ?Sized, B, C] (F, E, (Probe<A>, B, C)) => ToError<E> = with_cause;
    5 [F, E: Standard] (F, E, ()) => ToError<E> = with_cause;
}

/// An error of the standard library, which borrows nothing whatever code returns it.
#[cfg(feature = "std")]
pub trait Standard: core::error::Error + Send + Sync + 'static {}

macro_rules! standard {
    ($($cause:ty),*) => {
        $(#[cfg(feature = "std")] impl Standard for $cause {})*

        /// The error of a generic conversion, whose type is known only at run time. A nested value's keeps its violations.
        #[cold]
        pub fn coercion_error<E: Display + 'static>(fallback: ToError<E>, error: E) -> Error {
            let any = &error as &dyn core::any::Any;
            $(#[cfg(feature = "std")]
            if let Some(cause) = any.downcast_ref::<$cause>() {
                return with_cause(Clone::clone(cause), "coerce");
            })*
            any.downcast_ref::<Error>().cloned().unwrap_or_else(|| fallback(error, "coerce"))
        }
    };
}

standard! {
    core::num::ParseIntError, core::num::ParseFloatError, core::num::TryFromIntError, core::str::ParseBoolError,
    core::char::ParseCharError, core::char::CharTryFromError, core::char::TryFromCharError, core::net::AddrParseError,
    core::str::Utf8Error, alloc::string::FromUtf8Error, core::array::TryFromSliceError
}

#[cfg(feature = "std")]
impl Standard for std::io::Error {}
