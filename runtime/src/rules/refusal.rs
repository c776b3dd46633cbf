//! From the error of a function of the user's to an [`Error`].

use crate::Error;
use crate::build::probe::{Probe, ladder, probe};
use alloc::string::ToString;
use core::fmt::Display;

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

/// Takes the error, and the code for its violation.
pub type Refusal<E> = fn(E, &'static str) -> Error;

#[cold]
pub fn by_display<E: Display>(error: E, code: &'static str) -> Error {
    Error::single(code, error.to_string())
}

#[cfg(feature = "std")]
type Boxed = alloc::boxed::Box<dyn core::error::Error + Send + Sync>;

#[cfg(feature = "std")]
#[cold]
pub(super) fn with_cause<E: Display + Into<Boxed>>(error: E, code: &'static str) -> Error {
    by_display(&error, code).caused_by(error.into().into())
}

// Our own error keeps its violations. The last rung never runs: `Verdict` has refused such a type already.
ladder! { __refusal:
    0 [] Error => Refusal<Error> = |error, _| error;
    2 [E: Display] E => Refusal<E> = by_display;
    3 [E] E => Refusal<E> = |_, _| unreachable!();
}

#[cfg(feature = "std")]
ladder! { __refusal:
    1 [E: Display + Into<Boxed>] E => Refusal<E> = with_cause;
}

/// Stands for an error `E` from the function `F`, which takes a reference to an `A`.
///
/// A cause must not borrow, and no bound can ask whether a type does. What can be asked is whether a
/// function gives the same type of error whatever the lifetime of its argument.
#[inline]
pub fn source<F, E, A: ?Sized>(_: &F, _: &E) -> Probe<(F, E, A)> {
    probe()
}

/// The error of a function that may borrow from its argument.
pub struct Borrowing<E>(core::marker::PhantomData<E>);

impl<E: Display> Borrowing<E> {
    #[inline]
    pub fn __refusal(&self) -> Refusal<E> {
        by_display
    }
}

pub trait Takes<A> {}

impl<F: Fn(A) -> R, A, R> Takes<A> for F {}

ladder! { __owner:
    0 [F: Fn(&A) -> Result<(), E>, E, A: ?Sized] (F, E, A) => Probe<E> = probe();
    1 [F: for<'a> Takes<&'a A>, E, A: ?Sized] (F, E, A) => Borrowing<E> = Borrowing(core::marker::PhantomData);
    2 [F, E] (F, E, ()) => Probe<E> = probe();
}
