//! Drawing from a `range`.

use super::{BoxedStrategy, Drawn, Strategy};
use crate::probe::Probe;

use core::{fmt::Debug, ops::Bound};
use proptest::prelude::Just;
use selfsame_core::rules::range::RangeOf;

/// A type that can be drawn from between two limits.
pub trait Between: Debug + Copy + 'static {
    fn between(start: Bound<Self>, end: Bound<Self>) -> BoxedStrategy<Self>;
}

macro_rules! between {
    ($($($ty:ty)*: $least:expr, $most:expr, |$x:ident| $next:expr, $previous:expr, $strategy:expr;)*) => {$($(
        impl Between for $ty {
            fn between(start: Bound<Self>, end: Bound<Self>) -> BoxedStrategy<Self> {
                let start = match start {
                    Bound::Included(start) => start,
                    Bound::Excluded($x) => $next,
                    Bound::Unbounded => $least,
                };
                let end = match end {
                    Bound::Included(end) => end,
                    Bound::Excluded($x) => $previous,
                    Bound::Unbounded => $most,
                };
                if start < end { $strategy(start, end).boxed() } else { Just(start).boxed() }
            }
        }
    )*)*};
}

between! {
    u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize:
        Self::MIN, Self::MAX, |x| x.saturating_add(1), x.saturating_sub(1), |start, end| start..=end;
    // Halved, since the width of the whole range is not finite.
    f32 f64: Self::MIN, Self::MAX, |x| x.next_up(), x.next_down(), |start: Self, end: Self| {
        let (least, most) = (start.max(Self::MIN), end.min(Self::MAX));
        (least / 2.0..=most / 2.0).prop_map(move |half| (half * 2.0).clamp(start, end))
    };
    char: '\0', char::MAX, |x| x, x, proptest::char::range;
    core::time::Duration: Self::ZERO, Self::MAX, |x| x, x, |start: Self, end: Self| {
        (start.as_nanos()..=end.as_nanos()).prop_map(Self::from_nanos_u128)
    };
}

macro_rules! non_zero {
    ($($ty:ty)*) => {$(
        impl Between for core::num::NonZero<$ty> {
            fn between(start: Bound<Self>, end: Bound<Self>) -> BoxedStrategy<Self> {
                <$ty>::between(start.map(Self::get), end.map(Self::get)).prop_filter_map("zero", Self::new).boxed()
            }
        }
    )*};
}

non_zero!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

// A choice, written out since its rows take an argument.
impl<T: Between> Probe<T, 0> {
    pub fn __ranged(&self, range: impl RangeOf<T>) -> BoxedStrategy<T> {
        let (start, end) = range.limits();
        T::between(start.cloned(), end.cloned())
    }
}

impl<T> Probe<T, 1> {
    pub fn __ranged(&self, _: impl RangeOf<T>) -> BoxedStrategy<T>
    where
        T: Drawn,
    {
        T::anything()
    }
}
