//! `range = a..=b`.

use super::{BuiltIn, naming::shown};
use crate::Error;
use crate::error::ErrorExt as _;
use crate::support::{debug::Show, probe::Probe, probe::specialize};
use alloc::{format, string::String};
use core::fmt::{Debug, Display};
use core::ops::{Bound, RangeBounds};

#[diagnostic::on_unimplemented(
    message = "this `range` does not fit a field of type `{T}`",
    label = "expected a range of `{T}`",
    note = "the limits must have the field's type, which must be `PartialOrd`; for text and collections use `length`"
)]
pub trait RangeOf<T> {
    fn holds(&self, value: &T) -> bool;
    /// Whether a value that the range does not hold lies below it, and whether above. A NaN does neither.
    fn side(&self, value: &T) -> (bool, bool);
    fn limits(&self) -> (Bound<&T>, Bound<&T>);
}

#[diagnostic::do_not_recommend]
impl<T: PartialOrd, R: RangeBounds<T>> RangeOf<T> for R {
    #[inline]
    fn holds(&self, value: &T) -> bool {
        // With no limit to compare against, a NaN is known by having no order even with itself.
        match self.limits() {
            (Bound::Unbounded, Bound::Unbounded) => value.partial_cmp(value).is_some(),
            _ => self.contains(value),
        }
    }

    #[inline]
    fn side(&self, value: &T) -> (bool, bool) {
        (
            matches!(self.start_bound(), Bound::Included(start) | Bound::Excluded(start) if value <= start),
            matches!(self.end_bound(), Bound::Included(end) | Bound::Excluded(end) if value >= end),
        )
    }

    #[inline]
    fn limits(&self) -> (Bound<&T>, Bound<&T>) {
        (self.start_bound(), self.end_bound())
    }
}

/// Makes the error from the side that the value is on, and the limits.
type RangeError<T> = fn((bool, bool), Bound<&T>, Bound<&T>) -> Error;

#[inline]
pub fn range<T, R: RangeOf<T>>(_: Probe<T>, range: R, to_error: RangeError<T>) -> BuiltIn<T, (R, RangeError<T>)> {
    BuiltIn { argument: (range, to_error), passes, error, describe: |_, _| {} }
}

#[inline]
fn passes<T>((range, _): &(impl RangeOf<T>, RangeError<T>), value: &T) -> bool {
    range.holds(value)
}

#[inline]
fn error<T>((range, to_error): &(impl RangeOf<T>, RangeError<T>), value: &T) -> Error {
    let (start, end) = range.limits();
    to_error(range.side(value), start, end)
}

// Where the limits are copied for the error, the range itself need not be in memory.
specialize! { __outside:
    0 [T: Copy + Display] T => RangeError<T> = copied;
    1 [T: Display] T => RangeError<T> = |side, start, end| outside(side, start, end, Display::fmt);
    2 [T: Debug] T => RangeError<T> = |side, start, end| outside(side, start, end, Debug::fmt);
    3 [T] T => RangeError<T> = |side, start, end| outside(side, start, end, |_, f| f.write_str("its limit"));
}

#[inline]
fn copied<T: Copy + Display>(side: (bool, bool), start: Bound<&T>, end: Bound<&T>) -> Error {
    outside(side, start.cloned().as_ref(), end.cloned().as_ref(), Display::fmt)
}

#[cold]
#[inline(never)]
fn outside<T>(side: (bool, bool), start: Bound<&T>, end: Bound<&T>, show: Show<T>) -> Error {
    worded_error(side, start.map(|limit| shown(limit, show)), end.map(|limit| shown(limit, show)))
}

fn worded_error(side: (bool, bool), start: Bound<String>, end: Bound<String>) -> Error {
    let worded = |limit: &Bound<String>, closed: &str, open: &str| match limit {
        Bound::Included(limit) => Some(format!("{closed} {limit}")),
        Bound::Excluded(limit) => Some(format!("{open} {limit}")),
        Bound::Unbounded => None,
    };
    let demand = match (side, worded(&start, "at least", "greater than"), worded(&end, "at most", "less than")) {
        ((false, false), Some(start), Some(end)) => format!("{start} and {end}"),
        ((false, true), _, Some(limit)) | (_, Some(limit), _) | (_, _, Some(limit)) => limit,
        (_, None, None) => "a number".into(),
    };
    let mut error = Error::single("range", format!("must be {demand}"));
    if let Bound::Included(min) = start {
        error = error.with_param("min", min);
    }
    match end {
        Bound::Included(max) => error.with_param("max", max),
        Bound::Excluded(below) => error.with_param("below", below),
        Bound::Unbounded => error,
    }
}
