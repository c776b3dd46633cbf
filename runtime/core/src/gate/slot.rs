//! The slot of a field that the gate has work to do on.
//!
//! Without either `inline(always)` here, the benchmark "build: 4 fields, rules" takes twice the instructions.

use super::report::Report;
use crate::support::debug::{Listing, Show};
use crate::support::plain_slot::{Filled, PlainSlot, Vacant, unfilled};
use core::mem;
#[cfg(feature = "alloc")]
use {
    crate::{Error, rules::Rule},
    core::mem::ManuallyDrop,
};

/// `F` is `CoercionError` for a field whose coercion can fail.
#[repr(u8)]
pub enum Slot<T, F = NoError> {
    Empty,
    Full(Stage, T),
    Failed(F),
}

/// How far the value in a slot has come.
#[derive(Clone, Copy)]
pub enum Stage {
    /// To be normalised and checked. It is first, and so zero as in an empty slot, which lets a reader not track it.
    Given,
    /// To be checked: it is from a value that need not have passed the gate.
    Stored,
    Passed,
    /// Taken from a value that has passed.
    Kept,
    Refused,
    /// The old value of a field that was changed in place.
    Replaced,
}

/// What a slot can hold in place of a value.
pub trait SlotError: Clone {
    fn report(&mut self, _report: &mut Report, _field: &str) {}
}

/// Nothing.
#[derive(Clone)]
pub enum NoError {}

impl SlotError for NoError {}

/// The error of a coercion or a derivation, until it is reported.
#[cfg(feature = "alloc")]
#[derive(Clone)]
pub struct CoercionError(ManuallyDrop<Option<Error>>);

/// It is one call, which keeps the drop of a slot small enough to inline: benchmark "new: two parsed numbers".
#[cfg(feature = "alloc")]
impl Drop for CoercionError {
    #[inline]
    fn drop(&mut self) {
        #[cold]
        #[inline(never)]
        fn discard(_: Option<Error>) {}

        discard(self.0.take());
    }
}

#[cfg(feature = "alloc")]
impl SlotError for CoercionError {
    #[inline]
    fn report(&mut self, report: &mut Report, field: &str) {
        if let Some(error) = self.0.take() {
            report.add(field, error);
        }
    }
}

#[cfg(feature = "alloc")]
impl<T> Slot<T, CoercionError> {
    #[inline]
    pub fn coerced(result: Result<T, Error>) -> Self {
        match result {
            Ok(value) => Self::given(value),
            Err(error) => Self::Failed(CoercionError(ManuallyDrop::new(Some(error)))),
        }
    }
}

impl<T, F: SlotError> Slot<T, F> {
    #[inline]
    pub fn given(value: T) -> Self {
        Self::Full(Stage::Given, value)
    }

    #[inline]
    pub fn normalize(&mut self, normalize: impl FnOnce(T) -> T) {
        if let Self::Full(Stage::Given, _) = self
            && let Self::Full(_, value) = mem::replace(self, Self::Empty)
        {
            *self = Self::given(normalize(value));
        }
    }

    /// Reports a failed coercion, and refuses a value that has failed further in: no rule may see that.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run_rules(&mut self, report: &mut Report, field: &str, passes: impl FnOnce(&mut Report, &T) -> bool) {
        match self {
            Self::Failed(fault) => fault.report(report, field),
            Self::Full(stage, _) if report.has(field) => *stage = Stage::Refused,
            // The next two arms are alike. Apart, the optimiser keeps a path on which nothing has failed, which
            // gains an eighth in the benchmark "new: three rules".
            Self::Full(stage @ (Stage::Given | Stage::Stored), value) if report.failed() => {
                *stage = if passes(report, value) { Stage::Passed } else { Stage::Refused };
            }
            Self::Full(stage @ (Stage::Given | Stage::Stored), value) => {
                *stage = if passes(report, value) { Stage::Passed } else { Stage::Refused };
            }
            _ => {}
        }
    }

    /// Whether the value passes. One that does not is left to be checked again, but not normalised again.
    #[inline]
    fn test(&mut self, passes: impl FnOnce(&T) -> bool) -> bool {
        match self {
            Self::Failed(_) => false,
            Self::Full(stage @ (Stage::Given | Stage::Stored), value) => {
                if !passes(value) {
                    *stage = Stage::Stored;
                    return false;
                }
                *stage = Stage::Passed;
                true
            }
            _ => true,
        }
    }

    /// The gate's step for a field without rules. Tells whether to go on.
    #[inline]
    pub fn accept(&mut self, report: &mut Report, field: &str, fail_fast: bool) -> bool {
        if fail_fast {
            return self.test(|_| true);
        }
        self.run_rules(report, field, |_, _| true);
        true
    }

    /// The gate's step for a field with rules. Tells whether to go on.
    #[cfg(feature = "alloc")]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn check<R: Rule<T>>(
        &mut self,
        report: &mut Report,
        field: &str,
        fail_fast: bool,
        rule: impl Fn() -> R,
    ) -> bool {
        if R::IS_PURE && fail_fast {
            return self.test(
                #[inline]
                |value| rule().passes(value),
            );
        }
        self.run_rules(
            report,
            field,
            #[inline]
            |report, value| report.check(field, value, rule()),
        );
        !(fail_fast && report.failed())
    }

    /// Whether this pass through the gate has computed the derived field already.
    #[inline]
    pub fn is_computed(&self) -> bool {
        matches!(self, Self::Full(Stage::Stored | Stage::Passed | Stage::Refused, _) | Self::Failed(_))
    }

    /// The value, once the gate has found nothing wrong.
    #[inline]
    pub fn filled(self) -> T {
        if let Self::Full(_, value) = self { value } else { unfilled() }
    }

    /// The same for an `extendable` type, where another type's code says that it has. `swap` is as careful.
    #[inline]
    pub fn passed(self) -> T {
        if let Self::Full(Stage::Passed | Stage::Kept, value) = self { value } else { unfilled() }
    }

    /// What the field will be, unless it has failed. `old` is the field of a value that is changed in place.
    #[inline]
    pub fn read<'a>(&'a self, old: Option<&'a T>) -> Option<&'a T> {
        match self {
            Self::Empty | Self::Full(Stage::Replaced, _) => old,
            Self::Full(Stage::Refused, _) | Self::Failed(_) => None,
            Self::Full(_, value) => Some(value),
        }
    }

    /// Whether what derives from this field must be checked again.
    #[inline]
    pub fn changes(&self, in_place: bool) -> bool {
        !matches!((self, in_place), (Self::Full(Stage::Kept, _), _) | (Self::Empty, true))
    }

    #[inline]
    pub fn swap(&mut self, field: &mut T) {
        if let Self::Full(stage @ (Stage::Passed | Stage::Kept | Stage::Replaced), value) = self {
            *stage = Stage::Replaced;
            mem::swap(value, field);
        }
    }

    /// The value of a default, for a schema to show.
    pub fn into_value(self) -> Option<T> {
        if let Self::Full(_, value) = self { Some(value) } else { None }
    }
}

/// What both kinds of slot can do.
pub trait Store<T> {
    fn is_empty(&self) -> bool;

    fn put(&mut self, stage: Stage, value: T);

    /// A slot like this one, with a clone of its value.
    fn clone_by(&self, clone: fn(&T) -> T) -> Self;

    /// Shows the value, if there is one.
    fn list(&self, listing: &mut Listing<'_, '_>, name: &str, show: Show<T>);

    /// The value, which must then pass the gate again. `None` after a failed coercion.
    fn reopen(&mut self) -> Option<&mut T>;

    /// Whether the field is left out. A document may have given a value that could not be read, and the
    /// default is no stand-in for that.
    #[inline]
    fn lacks(&self, report: &Report, field: &str) -> bool {
        self.is_empty() && !report.has(field)
    }

    #[inline]
    fn reopen_or(&mut self, start: impl FnOnce() -> T) -> Option<&mut T> {
        if self.is_empty() {
            self.put(Stage::Given, start());
        }
        self.reopen()
    }
}

/// Adds one item to a collection, which starts from empty.
#[inline]
pub fn push<C: Default + Extend<I>, I>(slot: &mut impl Store<C>, item: I) {
    if let Some(items) = slot.reopen_or(C::default) {
        items.extend([item]);
    }
}

#[inline]
pub fn push_optional<C: Default + Extend<I>, I>(slot: &mut impl Store<Option<C>>, item: I) {
    if let Some(items) = slot.reopen_or(|| None) {
        items.get_or_insert_default().extend([item]);
    }
}

impl<T> Store<T> for PlainSlot<T> {
    #[inline]
    fn is_empty(&self) -> bool {
        matches!(self, Vacant)
    }

    #[inline]
    fn put(&mut self, _: Stage, value: T) {
        *self = Filled(value);
    }

    #[inline]
    fn clone_by(&self, clone: fn(&T) -> T) -> Self {
        if let Filled(value) = self { Filled(clone(value)) } else { Vacant }
    }

    fn list(&self, listing: &mut Listing<'_, '_>, name: &str, show: Show<T>) {
        if let Filled(value) = self {
            listing.try_add(name, value, Some(show));
        }
    }

    #[inline]
    fn reopen(&mut self) -> Option<&mut T> {
        if let Filled(value) = self { Some(value) } else { None }
    }
}

impl<T, F: SlotError> Store<T> for Slot<T, F> {
    #[inline]
    fn clone_by(&self, clone: fn(&T) -> T) -> Self {
        match self {
            Self::Empty => Self::Empty,
            Self::Full(stage, value) => Self::Full(*stage, clone(value)),
            Self::Failed(error) => Self::Failed(error.clone()),
        }
    }

    fn list(&self, listing: &mut Listing<'_, '_>, name: &str, show: Show<T>) {
        match self {
            Self::Empty => false,
            Self::Full(_, value) => listing.try_add(name, value, Some(show)),
            Self::Failed(_) => listing.try_add(name, &(), Some(|(), f| f.write_str("<invalid>"))),
        };
    }
    #[inline]
    fn is_empty(&self) -> bool {
        matches!(self, Self::Empty)
    }

    #[inline]
    fn put(&mut self, stage: Stage, value: T) {
        *self = Self::Full(stage, value);
    }

    #[inline]
    fn reopen(&mut self) -> Option<&mut T> {
        let Self::Full(stage, value) = self else { return None };
        *stage = Stage::Given;
        Some(value)
    }
}
