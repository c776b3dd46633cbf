//! `length = a..=b`.

use super::{Constraints, Rule};
use crate::error::ErrorExt as _;
use crate::{Error, support::probe::Probe};
use alloc::{borrow::Cow, format};
use core::ops::{Bound, RangeBounds};

/// What `length` measures.
pub(super) enum Extent<'a> {
    Text(&'a str),
    Items(usize),
}

/// The least and the greatest length, and whether the range names the least.
#[derive(Clone, Copy)]
struct Limits(usize, usize, bool);

struct Length<M>(Limits, M);

#[inline]
pub(super) fn length<T: ?Sized>(range: impl RangeBounds<usize>, measure: impl Fn(&T) -> Extent<'_>) -> impl Rule<T> {
    let (least, has_least) = match range.start_bound() {
        Bound::Included(start) => (*start, true),
        Bound::Excluded(start) => (start.saturating_add(1), true),
        Bound::Unbounded => (0, false),
    };
    let limits = match range.end_bound() {
        Bound::Included(end) => Limits(least, *end, has_least),
        Bound::Excluded(0) => Limits(1, 0, true),
        Bound::Excluded(end) => Limits(least, end - 1, has_least),
        Bound::Unbounded => Limits(least, usize::MAX, has_least),
    };
    Length(limits, measure)
}

impl Limits {
    /// The length and its unit, if that is outside the limits.
    #[inline]
    fn exceeded_by(self, extent: Extent<'_>) -> Option<(usize, &'static str)> {
        let Limits(least, most, _) = self;
        let (length, unit) = match extent {
            // A character takes one to four bytes, which often settles it without counting.
            Extent::Text(text) if text.len() <= most && text.len() >= least.saturating_mul(4).saturating_sub(3) => {
                return None;
            }
            Extent::Text(text) => (counted(text), "character"),
            Extent::Items(count) => (count, "item"),
        };
        (length < least || most < length).then_some((length, unit))
    }
}

impl<T: ?Sized, M: Fn(&T) -> Extent<'_>> Rule<T> for Length<M> {
    const IS_PURE: bool = true;

    #[inline]
    fn passes(&self, value: &T) -> bool {
        self.0.exceeded_by(self.1(value)).is_none()
    }

    #[inline]
    fn check(&self, value: &T) -> Result<(), Error> {
        let Some((length, unit)) = self.0.exceeded_by(self.1(value)) else { return Ok(()) };
        let Limits(least, most, has_least) = self.0;
        Err(worded_error(length, unit, least, most, has_least))
    }

    fn describe(&self, constraints: &mut Constraints) {
        constraints.length = Some((self.0.0, self.0.1));
    }
}

#[cold]
fn counted(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { text.chars().count() }
}

// It takes the limits one by one. A struct would be passed in memory, and put there on the usual path too.
#[cold]
fn worded_error(length: usize, unit: &str, least: usize, most: usize, has_least: bool) -> Error {
    let (words, limit) = match () {
        () if least == most => ("exactly", least),
        () if length < least => ("at least", least),
        () => ("at most", most),
    };
    let message: Cow<'static, str> = match (words, limit) {
        ("at least", 1) => "must not be empty".into(),
        (_, 0) => "must be empty".into(),
        (_, 1) => format!("must have {words} 1 {unit}").into(),
        _ => format!("must have {words} {limit} {unit}s").into(),
    };
    let params =
        [("min", least, has_least), ("max", most, most < usize::MAX)].into_iter().filter(|(.., is_named)| *is_named);
    params.fold(Error::single("length", message), |error, (name, limit, _)| error.with_param(name, limit))
}

#[inline]
pub fn text_length<T: AsRef<str> + ?Sized>(_: Probe<T>, range: impl RangeBounds<usize>) -> impl Rule<T> {
    length(range, |text: &T| Extent::Text(text.as_ref()))
}

/// `len` calls the type's own method.
#[inline]
pub fn items_length<T: ?Sized>(_: Probe<T>, range: impl RangeBounds<usize>, len: impl Fn(&T) -> usize) -> impl Rule<T> {
    length(range, move |items: &T| Extent::Items(len(items)))
}
