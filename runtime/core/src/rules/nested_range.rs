//! `range` inside nested `Option`s.
//!
//! `O` is what the first `Option` holds, and `T` is the innermost value. The limits may have either type.

use crate::support::probe::{Probe, probe, specialize};
use core::marker::PhantomData;
use core::ops::{Bound, RangeBounds};

/// Leads through the inner `Option`s.
type Unwrap<O, T> = fn(&O) -> Option<&T>;

#[inline]
pub fn with_range<O, T, R>(_range: &R) -> Probe<(O, T, R)> {
    probe()
}

// The last row leaves the error for a range that fits neither to `range`.
specialize! { __depth:
    0 [O, T, R: RangeBounds<T>] (O, T, R) => RangeSubject<O, T, Innermost> = RangeSubject(PhantomData);
    1 [O, T, R: RangeBounds<O>] (O, T, R) => RangeSubject<O, T, Options> = RangeSubject(PhantomData);
    2 [O, T, R] (O, T, R) => RangeSubject<O, T, Innermost> = RangeSubject(PhantomData);
}

/// Which value the range is about.
pub struct RangeSubject<O, T, Limits>(PhantomData<(O, T, Limits)>);

/// The limits are plain values, and any `None` passes.
pub struct Innermost;

/// The limits are `Option`s, and an inner `None` is compared with them.
pub struct Options;

/// Takes only the type of what `choose` gives, so that the limits are not evaluated for it.
#[inline]
pub fn depth<O, T, Limits>(_choose: impl FnOnce() -> RangeSubject<O, T, Limits>) -> RangeSubject<O, T, Limits> {
    RangeSubject(PhantomData)
}

impl<O, T> RangeSubject<O, T, Innermost> {
    #[inline]
    pub fn __subject(self, value: &O, reach: Unwrap<O, T>) -> Option<&T> {
        reach(value)
    }

    pub fn __limits<R>(self, range: R, _: Unwrap<O, T>) -> R {
        range
    }
}

impl<O, T> RangeSubject<O, T, Options> {
    #[inline]
    pub fn __subject(self, value: &O, _: Unwrap<O, T>) -> Option<&O> {
        Some(value)
    }

    pub fn __limits<R>(self, range: R, reach: Unwrap<O, T>) -> InnerLimits<R, O, T> {
        InnerLimits { range, reach }
    }
}

/// The values inside the limits of a range of `Option`s, for schemas and strategies. A `None` is no limit to them.
pub struct InnerLimits<R, O, T> {
    range: R,
    reach: Unwrap<O, T>,
}

impl<R, O, T> InnerLimits<R, O, T> {
    fn inside<'a>(&self, limit: Bound<&'a O>) -> Bound<&'a T> {
        match limit.map(self.reach) {
            Bound::Included(Some(limit)) => Bound::Included(limit),
            Bound::Excluded(Some(limit)) => Bound::Excluded(limit),
            _ => Bound::Unbounded,
        }
    }
}

impl<R: RangeBounds<O>, O, T> RangeBounds<T> for InnerLimits<R, O, T> {
    fn start_bound(&self) -> Bound<&T> {
        self.inside(self.range.start_bound())
    }

    fn end_bound(&self) -> Bound<&T> {
        self.inside(self.range.end_bound())
    }
}
