//! `range` inside nested `Option`s.
//!
//! `O` is what the first `Option` holds, and `T` is the innermost value. The limits may have either type.

use super::Rule;
use crate::Error;
use crate::build::probe::{Probe, ladder, probe};
use core::marker::PhantomData;
use core::ops::{Bound, RangeBounds};

/// Leads through the inner `Option`s.
type Reach<O, T> = fn(&O) -> Option<&T>;

#[inline]
pub fn depth_of<O, T, R>(_range: &R) -> Probe<(O, T, R)> {
    probe()
}

// The last row leaves the error for a range that fits neither to `range`.
ladder! { __depth:
    0 [O, T, R: RangeBounds<T>] (O, T, R) => OfInnermost<O, T> = OfInnermost(PhantomData);
    1 [O, T, R: RangeBounds<O>] (O, T, R) => OfOptions<O, T> = OfOptions(PhantomData);
    2 [O, T, R] (O, T, R) => OfInnermost<O, T> = OfInnermost(PhantomData);
}

/// The limits are plain values, and any `None` passes.
pub struct OfInnermost<O, T>(PhantomData<(O, T)>);

impl<O, T> OfInnermost<O, T> {
    #[inline]
    pub fn __inside(&self) -> Probe<T> {
        probe()
    }

    #[inline]
    pub fn __check(self, rule: impl Rule<T>, value: &O, reach: Reach<O, T>) -> Result<(), Error> {
        reach(value).map_or(Ok(()), |value| rule.check(value))
    }

    pub fn __limits<R>(self, range: R, _: Reach<O, T>) -> R {
        range
    }
}

/// The limits are `Option`s, and an inner `None` is compared with them.
pub struct OfOptions<O, T>(PhantomData<(O, T)>);

impl<O, T> OfOptions<O, T> {
    #[inline]
    pub fn __inside(&self) -> Probe<O> {
        probe()
    }

    #[inline]
    pub fn __check(self, rule: impl Rule<O>, value: &O, _: Reach<O, T>) -> Result<(), Error> {
        rule.check(value)
    }

    pub fn __limits<R>(self, range: R, reach: Reach<O, T>) -> InnerLimits<R, O, T> {
        InnerLimits { range, reach }
    }
}

/// The values inside the limits of a range of `Option`s, for schemas and strategies. A `None` is no limit to them.
pub struct InnerLimits<R, O, T> {
    range: R,
    reach: Reach<O, T>,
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
