//! The violations gathered on one pass through the gate.

use core::mem::ManuallyDrop;

#[cfg(feature = "alloc")]
pub use crate::Error;
#[cfg(feature = "alloc")]
use {crate::Segment, alloc::borrow::Cow};

/// Without an allocator there are no rules, so nothing can fail.
#[cfg(not(feature = "alloc"))]
pub enum Error {}

/// Empty, and unallocated, until something fails.
///
/// The cold paths take and return the pointer by value. That keeps the report's address from
/// escaping, so on success the optimiser knows it to be empty.
#[derive(Default)]
pub struct Report(pub(crate) Option<Error>);

impl Report {
    #[inline]
    pub const fn new() -> Self {
        Self(None)
    }

    #[inline]
    pub fn failed(&self) -> bool {
        self.0.is_some()
    }
}

#[cfg(not(feature = "alloc"))]
impl Report {
    pub fn has(&self, _: &str) -> bool {
        false
    }

    pub fn add(&mut self, _: &str, error: Error) {
        match error {}
    }
}

#[cfg(feature = "alloc")]
impl Report {
    /// Whether `field` has failed already.
    #[inline]
    pub fn has(&self, field: &str) -> bool {
        #[cold]
        fn search(violations: &[crate::Violation], field: &str) -> bool {
            violations.iter().any(|violation| violation.path.first_field().unwrap_or("") == field)
        }
        self.0.as_ref().is_some_and(|error| search(error.violations(), field))
    }

    /// Adds the violations of `field`, or with an empty name those of the value itself.
    #[inline]
    pub fn add(&mut self, field: &str, error: Error) {
        #[cold]
        fn join(earlier: Option<Error>, field: &str, mut error: Error) -> Error {
            if !field.is_empty() {
                error = error.under(&Segment::Field(field.into()));
            }
            let Some(mut earlier) = earlier else { return error };
            earlier.0.violations.append(&mut error.0.violations);
            earlier
        }
        let earlier = self.0.take();
        core::mem::forget(self.0.replace(join(earlier, field, error)));
    }

    /// The error for the type `subject`, with violations in the given order of fields.
    #[cold]
    pub(crate) fn finish(self, subject: &'static str, order: &[&str]) -> Error {
        let Some(mut error) = self.0 else { super::unfilled() };
        error.0.subject = Cow::Borrowed(subject);
        error.0.violations.sort_by_cached_key(|violation| {
            let field = violation.path.first_field();
            order.iter().position(|name| Some(*name) == field).unwrap_or(order.len())
        });
        error
    }
}

/// An error that waits in a slot. Dropping it is one call that cannot unwind, which keeps the drop
/// of a slot small enough to inline. Otherwise a builder could not be kept in registers.
pub struct Failure(ManuallyDrop<Option<Error>>);

impl Failure {
    #[inline]
    pub(super) fn new(error: Error) -> Self {
        Self(ManuallyDrop::new(Some(error)))
    }

    #[inline]
    pub(super) fn add_to(mut self, report: &mut Report, field: &str) {
        if let Some(error) = self.0.take() {
            report.add(field, error);
        }
    }
}

#[cfg(feature = "alloc")]
impl Drop for Failure {
    #[inline(always)]
    fn drop(&mut self) {
        #[cold]
        #[inline(never)]
        extern "C" fn discard(_: Option<alloc::boxed::Box<crate::rules::error::Details>>) {}

        discard(self.0.take().map(|error| error.0));
    }
}
