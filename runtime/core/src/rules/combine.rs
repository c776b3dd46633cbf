//! Rules made of other rules.

use super::{Constraints, Rule};
use crate::error::ErrorExt as _;
use crate::{Error, support::probe::Probe};
use alloc::string::String;

/// Runs both, and reports both.
pub struct Both<A, B>(pub A, pub B);

impl<T: ?Sized, A: Rule<T>, B: Rule<T>> Rule<T> for Both<A, B> {
    const IS_PURE: bool = A::IS_PURE && B::IS_PURE;

    #[inline]
    fn passes(&self, value: &T) -> bool {
        self.0.passes(value) && self.1.passes(value)
    }
    #[inline]
    fn check(&self, value: &T) -> Result<(), Error> {
        match (self.0.check(value), self.1.check(value)) {
            (Err(first), Err(second)) => Err(first.and(second)),
            (Ok(()), verdict) | (verdict, Ok(())) => verdict,
        }
    }

    fn describe(&self, constraints: &mut Constraints) {
        self.0.describe(constraints);
        self.1.describe(constraints);
    }
}

/// Gives a rule for the inside of an `Option`. For `None` its arguments are not evaluated.
pub struct Optional<F>(pub F);

impl<T, R: Rule<T>, F: Fn() -> R> Rule<Option<T>> for Optional<F> {
    const IS_PURE: bool = R::IS_PURE;

    #[inline]
    fn passes(&self, value: &Option<T>) -> bool {
        value.as_ref().is_none_or(|value| self.0().passes(value))
    }
    #[inline]
    fn check(&self, value: &Option<T>) -> Result<(), Error> {
        value.as_ref().map_or(Ok(()), |value| self.0().check(value))
    }
}

#[inline]
pub fn inside<T>(_: Probe<Option<T>>) -> Probe<T> {
    crate::support::probe::probe()
}

/// A function as a rule.
pub fn custom<T: ?Sized>(_: Probe<T>, check: impl Fn(&T) -> Result<(), Error>) -> impl Rule<T> {
    struct Custom<F>(F);

    impl<T: ?Sized, F: Fn(&T) -> Result<(), Error>> Rule<T> for Custom<F> {
        #[inline]
        fn check(&self, value: &T) -> Result<(), Error> {
            self.0(value)
        }
    }

    Custom(check)
}

/// A rule with a message and a code of the user's. The message is text and parameters' names in turns.
pub struct WithMessage<R>(pub R, pub Option<&'static [&'static str]>, pub Option<&'static str>);

impl<T: ?Sized, R: Rule<T>> Rule<T> for WithMessage<R> {
    const IS_PURE: bool = R::IS_PURE;

    #[inline]
    fn passes(&self, value: &T) -> bool {
        self.0.passes(value)
    }
    #[inline]
    fn check(&self, value: &T) -> Result<(), Error> {
        self.0.check(value).map_err(|error| reworded(error, self.1, self.2))
    }

    fn describe(&self, constraints: &mut Constraints) {
        self.0.describe(constraints);
    }
}

#[cold]
fn reworded(mut error: Error, message: Option<&[&str]>, code: Option<&'static str>) -> Error {
    for violation in error.violations_mut().iter_mut().filter(|violation| violation.code != "limit") {
        if let Some(parts) = message {
            let mut text = String::new();
            for pair in parts.chunks(2) {
                text += pair[0];
                // A range that is not spelled out may turn out to lack the limit.
                text.extend(pair.get(1).map(|name| violation.param(name).unwrap_or("?")));
            }
            violation.message = text.into();
        }
        violation.code = code.unwrap_or(violation.code);
    }
    error
}

/// The rules of a secret field, whose causes could quote it.
pub struct Secret<R>(pub R);

impl<T: ?Sized, R: Rule<T>> Rule<T> for Secret<R> {
    const IS_PURE: bool = R::IS_PURE;

    #[inline]
    fn passes(&self, value: &T) -> bool {
        self.0.passes(value)
    }
    #[inline]
    fn check(&self, value: &T) -> Result<(), Error> {
        without_causes(self.0.check(value))
    }
}

/// The result of a function that has read a secret.
#[inline]
pub fn without_causes<T>(result: Result<T, Error>) -> Result<T, Error> {
    result.map_err(|mut error| {
        error.violations_mut().iter_mut().for_each(crate::Violation::forget_cause);
        error
    })
}
