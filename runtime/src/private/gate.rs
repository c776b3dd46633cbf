//! The gate: the only code that turns a *draft*, a struct with one slot per field, into a value.
//!
//! The derive implements these traits for the draft. Every route fills slots and calls one of the
//! functions here.

use super::{Filled, Held, Report, Vacant, given};
#[cfg(feature = "alloc")]
use crate::Error;

/// A draft of `V`. A type that nothing can refuse defines `make`, and any other `assemble`.
pub trait Gate<V>: Sized {
    /// The name of the type, for errors. A draft that cannot fail leaves out this and `ORDER`.
    const NAME: &'static str = "";
    /// Every field, in the order that violations are listed.
    const ORDER: &'static [&'static str] = &[];

    #[inline]
    fn make(self) -> V {
        given(self.assemble(&mut Report::new()))
    }

    /// Defaults, normalisers, field rules and derived fields. `Vacant` comes with a violation.
    #[inline]
    fn assemble(self, report: &mut Report) -> Held<V> {
        if report.failed() { Vacant } else { Filled(self.make()) }
    }

    /// The rules of the type: first those that it inherits, then its own.
    #[inline]
    fn rules(_: &V, _: &mut Report) {}

    /// As `assemble`, in place. The draft is left holding the values that were replaced.
    #[inline]
    fn change(&mut self, _: &mut V, _: &mut Report) {}

    /// Puts back what `change` replaced.
    #[inline]
    fn undo(&mut self, _: &mut V) {}
}

/// A draft whose empty slots are cloned from a value. `copy` and `revise` pair up as in [`Gate`].
pub trait Copier<V>: Sized {
    /// A draft that holds every field of `base`.
    fn keep(base: &V) -> Self;

    #[inline]
    fn copy(self, base: &V) -> V {
        given(self.revise(base, &mut Report::new()))
    }

    #[inline]
    fn revise(self, base: &V, _: &mut Report) -> Held<V> {
        Filled(self.copy(base))
    }
}

/// Runs the rules of the type on a value whose fields have passed.
#[cfg(feature = "alloc")]
#[cfg_attr(not(debug_assertions), inline(always))]
fn conclude<D: Gate<V>, V>(value: Held<V>, mut report: Report) -> Result<V, Error> {
    if let Filled(value) = value
        && !report.failed()
    {
        D::rules(&value, &mut report);
        if !report.failed() {
            return Ok(value);
        }
    }
    Err(report.finish(D::NAME, D::ORDER))
}

/// A new value.
#[cfg(feature = "alloc")]
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn build<D: Gate<V>, V>(draft: D) -> Result<V, Error> {
    resume(draft, Report::new())
}

/// A new value from a draft of which `report` may have failed some fields already.
#[cfg(feature = "alloc")]
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn resume<D: Gate<V>, V>(draft: D, mut report: Report) -> Result<V, Error> {
    conclude::<D, V>(draft.assemble(&mut report), report)
}

/// A changed copy.
#[cfg(feature = "alloc")]
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn revise<D: Gate<V> + Copier<V>, V>(draft: D, base: &V) -> Result<V, Error> {
    let mut report = Report::new();
    conclude::<D, V>(draft.revise(base, &mut report), report)
}

/// The value of `Default::default`.
#[cfg(feature = "alloc")]
#[inline]
#[track_caller]
pub fn build_default<D: Gate<V>, V>(draft: D) -> V {
    match build(draft) {
        Ok(value) => value,
        Err(error) => panic!("a default breaks a rule: {error}"),
    }
}

/// Changes `value` in place, then runs the rules of its type.
#[inline]
pub fn settle<D: Gate<V>, V>(draft: &mut D, value: &mut V, report: &mut Report) {
    draft.change(value, report);
    if !report.failed() {
        D::rules(value, report);
    }
}

/// Changes `value` in place, or leaves it as it was: also when a rule panics.
#[inline]
pub fn assign<D: Gate<V>, V>(draft: D, value: &mut V) -> Report {
    struct Attempt<'a, D: Gate<V>, V> {
        draft: D,
        value: &'a mut V,
        accepted: bool,
    }

    impl<D: Gate<V>, V> Drop for Attempt<'_, D, V> {
        #[inline]
        fn drop(&mut self) {
            if !self.accepted {
                self.draft.undo(self.value);
            }
        }
    }

    let mut report = Report::new();
    let mut attempt = Attempt { draft, value, accepted: false };
    settle(&mut attempt.draft, attempt.value, &mut report);
    attempt.accepted = !report.failed();
    report
}

/// [`assign`], for a change that can be refused.
#[cfg(feature = "alloc")]
#[inline]
pub fn try_assign<D: Gate<V>, V>(draft: D, value: &mut V) -> Result<(), Error> {
    let report = assign(draft, value);
    if report.failed() { Err(report.finish(D::NAME, D::ORDER)) } else { Ok(()) }
}
