//! The routes through the gate: to a new value, to a copy, and to a change in place.

use super::{Copier, Gate, Permit, report::Report};
#[cfg(feature = "alloc")]
use crate::Error;

/// A new value, unless `report` has or gains a violation.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn pass<D: Gate<V>, V>(mut draft: D, report: &mut Report) -> Option<V> {
    draft.admit(None, report, Permit::NEW);
    if report.failed() {
        discard(draft);
        return None;
    }
    let value = draft.make(Permit::NEW);
    D::rules(&value, report);
    if report.failed() { None } else { Some(value) }
}

/// Drops a copy of the draft. Dropped in place, its address would escape, and it could not live in registers.
#[cold]
#[inline(never)]
fn discard<D>(_: D) {}

/// A new value of a type that nothing can refuse.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn make<D: Gate<V>, V>(draft: D) -> V {
    if const { D::ORDER.is_empty() } {
        draft.make(Permit::NEW)
    } else {
        pass(draft, &mut Report::new()).expect("selfsame: a rule refused what it had accepted")
    }
}

/// The draft of `to_builder`.
#[inline]
pub fn filled<D: Copier<V>, V>(mut draft: D, value: &V) -> D {
    draft.fill(value);
    draft
}

/// A changed copy that nothing can refuse.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn copy<D: Gate<V> + Copier<V>, V>(mut draft: D, value: &V) -> V {
    draft.fill(value);
    make(draft)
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
    match pass(draft, &mut report) {
        Some(value) => Ok(value),
        None => Err(report.finish(D::NAME, D::ORDER)),
    }
}

/// A changed copy.
#[cfg(feature = "alloc")]
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn revise<D: Gate<V> + Copier<V>, V>(mut draft: D, value: &V) -> Result<V, Error> {
    draft.fill(value);
    build(draft)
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

/// Changes `value` in place, or leaves it as it was: also when a rule panics. `inspect` sees the changed
/// value before the rules of its type do.
#[inline]
pub(super) fn change<D: Gate<V>, V>(draft: D, value: &mut V, report: &mut Report, inspect: fn(&V, &mut Report)) {
    struct Attempt<'a, D: Gate<V>, V> {
        draft: D,
        value: &'a mut V,
        /// How many swaps it takes to leave the value as it should be. Before the first it takes two,
        /// since a flattened value that is read whole is changed early.
        swaps: u8,
    }

    impl<D: Gate<V>, V> Drop for Attempt<'_, D, V> {
        #[inline]
        fn drop(&mut self) {
            for _ in 0..self.swaps {
                self.draft.swap(self.value, Permit::NEW);
            }
        }
    }

    let mut attempt = Attempt { draft, value, swaps: 2 };
    attempt.draft.admit(Some(attempt.value), report, Permit::NEW);
    if !report.failed() {
        attempt.draft.swap(attempt.value, Permit::NEW);
        attempt.swaps = 1;
        inspect(attempt.value, report);
        if !report.failed() {
            D::rules(attempt.value, report);
        }
        attempt.swaps = u8::from(report.failed());
    }
}

/// `set_*`, for a change that nothing can refuse.
#[inline]
pub fn assign<D: Gate<V>, V>(draft: D, value: &mut V) {
    change(draft, value, &mut Report::new(), |_, _| {});
}

/// `set_*`.
#[cfg(feature = "alloc")]
#[inline]
pub fn try_assign<D: Gate<V>, V>(draft: D, value: &mut V) -> Result<(), Error> {
    let mut report = Report::new();
    change(draft, value, &mut report, |_, _| {});
    report.conclude(D::NAME, D::ORDER)
}

#[cfg(feature = "alloc")]
#[inline]
pub fn inspect<D: Gate<V>, V>(value: &V) -> Result<(), Error> {
    let mut report = Report::new();
    D::inspect(value, &mut report);
    if !report.failed() {
        D::rules(value, &mut report);
    }
    report.conclude(D::NAME, D::ORDER)
}
