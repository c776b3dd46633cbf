//! The routes through the gate: to a new value, to a copy, and to a change in place.
//!
//! Each `inline(always)` here lets the slots of a draft stay in registers. Without any one of them, a "with text"
//! benchmark takes at least a sixth more instructions.

use super::{Copier, Gate, Permit, drop_guard::DropGuard, report::Report};
#[cfg(feature = "alloc")]
use crate::Error;
use crate::support::plain_slot::{Filled, PlainSlot, Vacant};
use core::convert::identity;

/// A new value, unless `report` has or gains a violation. `complete` may fill the slots that are not checked.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn pass<D: Gate<V>, V>(draft: D, report: &mut Report, complete: impl FnOnce(D) -> D) -> PlainSlot<V> {
    let mut guard = DropGuard::new(draft);
    guard.get().validate_fields(None, report, false, Permit::NEW);
    if report.failed() {
        return Vacant;
    }
    let value = complete(guard.take()).make(Permit::NEW);
    D::rules(&value, report);
    if report.failed() { Vacant } else { Filled(value) }
}

#[inline]
fn expect_valid<V>(outcome: PlainSlot<V>) -> V {
    if let Filled(value) = outcome { value } else { panic!("selfsame: a rule refused what it had accepted") }
}

/// A new value of a type that nothing can refuse.
#[inline]
pub fn make<D: Gate<V>, V>(draft: D) -> V {
    if const { D::ORDER.is_empty() } {
        draft.make(Permit::NEW)
    } else {
        expect_valid(pass(draft, &mut Report::new(), identity))
    }
}

/// A changed copy that nothing can refuse.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn copy<D: Gate<V> + Copier<V>, V>(draft: D, value: &V) -> V {
    if const { D::ORDER.is_empty() } {
        draft.fill_plain(value).make(Permit::NEW)
    } else {
        expect_valid(pass(
            draft.fill_checked(value),
            &mut Report::new(),
            #[inline(always)]
            |draft| draft.fill_plain(value),
        ))
    }
}

/// A new value.
#[cfg(feature = "alloc")]
#[inline]
pub fn build<D: Gate<V>, V>(draft: D) -> Result<V, Error> {
    build_by_size(draft, identity)
}

/// A new value from a draft of which `report` may have failed some fields already.
#[cfg(feature = "alloc")]
#[inline]
pub fn build_with_report<D: Gate<V>, V>(draft: D, report: Report) -> Result<V, Error> {
    build_quickly(draft, report, identity)
}

/// The same for a route that is seldom taken, which then adds no code of its own.
#[cfg(feature = "alloc")]
#[inline]
pub fn build_out_of_line<D: Gate<V>, V>(draft: D, report: Report) -> Result<V, Error> {
    build_apart(draft, report, identity)
}

/// Up to so many fields stay in registers through the whole gate, which then costs less than a call out of line.
/// That gains a quarter in the benchmark "new: three rules".
#[cfg(feature = "alloc")]
const FEW_FIELDS: usize = 8;

#[cfg(feature = "alloc")]
#[cfg_attr(not(debug_assertions), inline(always))]
fn build_by_size<D: Gate<V>, V>(draft: D, complete: impl FnOnce(D) -> D) -> Result<V, Error> {
    if const { D::ORDER.len() <= FEW_FIELDS } {
        build_in_full(draft, Report::new(), complete)
    } else {
        build_quickly(draft, Report::new(), complete)
    }
}

/// Tests the fields on a short path, and hands a draft that fails to [`build_apart`].
///
/// It is private, since `complete` runs after the checks.
#[cfg(feature = "alloc")]
#[cfg_attr(not(debug_assertions), inline(always))]
fn build_quickly<D: Gate<V>, V>(draft: D, mut report: Report, complete: impl FnOnce(D) -> D) -> Result<V, Error> {
    let mut guard = DropGuard::new(draft);
    if report.failed() || !guard.get().validate_fields(None, &mut report, true, Permit::NEW) {
        core::hint::cold_path();
        return build_apart(guard.take(), report, complete);
    }
    // Nothing has failed, so the report owns nothing. The optimiser cannot always tell.
    core::mem::forget(report);
    let value = complete(guard.take()).make(Permit::NEW);
    let mut report = Report::new();
    D::rules(&value, &mut report);
    if report.failed() { Err(report.finish(D::NAME, D::ORDER)) } else { Ok(value) }
}

/// The same with every violation. It is out of line, so that the code for valid values stays short.
#[cfg(feature = "alloc")]
#[inline(never)]
fn build_apart<D: Gate<V>, V>(draft: D, report: Report, complete: impl FnOnce(D) -> D) -> Result<V, Error> {
    build_in_full(draft, report, complete)
}

#[cfg(feature = "alloc")]
#[cfg_attr(not(debug_assertions), inline(always))]
fn build_in_full<D: Gate<V>, V>(draft: D, mut report: Report, complete: impl FnOnce(D) -> D) -> Result<V, Error> {
    match pass(draft, &mut report, complete) {
        Filled(value) => Ok(value),
        Vacant => Err(report.finish(D::NAME, D::ORDER)),
    }
}

/// A changed copy.
#[cfg(feature = "alloc")]
#[inline]
pub fn try_copy<D: Gate<V> + Copier<V>, V>(draft: D, value: &V) -> Result<V, Error> {
    build_by_size(
        draft.fill_checked(value),
        #[inline(always)]
        |draft| draft.fill_plain(value),
    )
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
    attempt.draft.validate_fields(Some(attempt.value), report, false, Permit::NEW);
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
