//! The violations gathered on one pass through the gate.

#[cfg(feature = "alloc")]
use crate::error::{ErrorExt as _, ViolationExt as _};
#[cfg(feature = "alloc")]
use {
    crate::{Error, Segment, rules::Rule},
    alloc::borrow::Cow,
};

/// Without an allocator there are no rules, so nothing can fail.
#[cfg(not(feature = "alloc"))]
pub enum Error {}

/// Empty, and unallocated, until something fails.
///
/// The cold paths take and return the pointer by value. That keeps the report's address from
/// escaping, so on success the optimiser knows it to be empty.
#[derive(Default)]
pub struct Report(pub Option<Error>);

impl Report {
    #[inline]
    pub const fn new() -> Self {
        Self(None)
    }

    #[inline]
    pub fn failed(&self) -> bool {
        self.0.is_some()
    }

    #[cfg(not(feature = "alloc"))]
    pub fn has(&self, _: &str) -> bool {
        false
    }
}

#[cfg(feature = "alloc")]
impl Report {
    /// Whether `field` has failed already.
    #[inline]
    pub fn has(&self, field: &str) -> bool {
        #[cold]
        fn search(violations: &[crate::Violation], field: &str) -> bool {
            violations.iter().any(|violation| violation.first_field().unwrap_or("") == field)
        }
        self.0.as_ref().is_some_and(|error| search(error.violations(), field))
    }

    /// Adds the violations of `field`, or with an empty name those of the value itself.
    #[inline]
    pub fn add(&mut self, field: &str, error: Error) {
        #[cold]
        fn join(earlier: Option<Error>, field: &str, mut error: Error) -> Error {
            if !field.is_empty() {
                error = error.below(&Segment::Field(field.into()));
            }
            match earlier {
                Some(earlier) => earlier.and(error),
                None => error,
            }
        }
        let earlier = self.0.take();
        core::mem::forget(self.0.replace(join(earlier, field, error)));
    }

    /// The value of `field`, unless that has failed.
    #[inline]
    pub fn unless_failed<T>(&self, field: &str, value: Option<T>) -> Option<T> {
        value.filter(|_| !self.has(field))
    }

    /// Runs a rule, and tells whether `value` passed.
    #[inline]
    pub fn check<T: ?Sized>(&mut self, field: &str, value: &T, rule: impl Rule<T>) -> bool {
        rule.check(value).map_err(|error| self.add(field, error)).is_ok()
    }

    #[inline]
    pub(super) fn conclude(self, subject: &'static str, order: &[&str]) -> Result<(), Error> {
        if self.failed() { Err(self.finish(subject, order)) } else { Ok(()) }
    }

    /// The error for the type `subject`, with violations in the given order of fields.
    #[cold]
    pub(crate) fn finish(self, subject: &'static str, order: &[&str]) -> Error {
        let Some(mut error) = self.0 else { crate::support::plain_slot::unfilled() };
        error.0.subject = Cow::Borrowed(subject);
        error.0.violations.sort_by_cached_key(|violation| {
            let field = violation.first_field();
            order.iter().position(|name| Some(*name) == field).unwrap_or(order.len())
        });
        error
    }
}
