//! The built-in rules. Each returns whether the value passed, and builds its message only if not.

use super::Report;
use crate::Error;
use alloc::format;
use core::fmt;
use core::ops::{Bound, RangeBounds};

/// How a message shows a limit.
pub type Show<T> = fn(&T, &mut fmt::Formatter<'_>) -> fmt::Result;

#[diagnostic::on_unimplemented(
    message = "this `range` does not fit a field of type `{T}`",
    label = "expected a range of `{T}`",
    note = "the limits must have the field's type, which must be `PartialOrd`; for text and collections use `length`"
)]
pub trait RangeOf<T> {
    fn holds(&self, value: &T) -> bool;
    /// Where a value lies that the range does not hold.
    fn side(&self, value: &T) -> Side;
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
    fn side(&self, value: &T) -> Side {
        match self.limits() {
            (Bound::Included(start) | Bound::Excluded(start), _) if value <= start => Side::Below,
            (_, Bound::Included(end) | Bound::Excluded(end)) if value >= end => Side::Above,
            _ => Side::Neither,
        }
    }

    #[inline]
    fn limits(&self) -> (Bound<&T>, Bound<&T>) {
        (self.start_bound(), self.end_bound())
    }
}

#[inline]
pub fn range<T, R: RangeOf<T>>(report: &mut Report, field: &str, value: &T, range: R, show: Show<T>) -> bool {
    let passed = range.holds(value);
    if !passed {
        report.add(field, outside(range.side(value), range, show));
    }
    passed
}

#[cold]
fn outside<T, R: RangeOf<T>>(side: Side, range: R, show: Show<T>) -> Error {
    let limit = |words: &str, limit: &T| format!("{words} {}", fmt::from_fn(|f| show(limit, f)));
    let (start, end) = range.limits();
    let start = match start {
        Bound::Included(start) => Some(limit("at least", start)),
        Bound::Excluded(start) => Some(limit("greater than", start)),
        Bound::Unbounded => None,
    };
    let end = match end {
        Bound::Included(end) => Some(limit("at most", end)),
        Bound::Excluded(end) => Some(limit("less than", end)),
        Bound::Unbounded => None,
    };
    let demand = match (side, start, end) {
        (Side::Neither, Some(start), Some(end)) => format!("{start} and {end}"),
        (Side::Above, _, Some(limit)) | (_, Some(limit), _) | (_, _, Some(limit)) => limit,
        (_, None, None) => "a number".into(),
    };
    Error::single("range", format!("must be {demand}"))
}

pub enum Side {
    Below,
    Above,
    /// A NaN.
    Neither,
}

/// The least and the greatest length in a range.
#[inline]
pub fn lengths(range: &impl RangeBounds<usize>) -> (usize, usize) {
    let least = match range.start_bound() {
        Bound::Included(start) => *start,
        Bound::Excluded(start) => start.saturating_add(1),
        Bound::Unbounded => 0,
    };
    match range.end_bound() {
        Bound::Included(end) => (least, *end),
        Bound::Excluded(0) => (1, 0),
        Bound::Excluded(end) => (least, end - 1),
        Bound::Unbounded => (least, usize::MAX),
    }
}

/// What `length` measures.
pub enum Extent<'a> {
    Text(&'a str),
    Items(usize),
}

#[inline]
pub fn length(report: &mut Report, field: &str, extent: Extent<'_>, range: impl RangeBounds<usize>) -> bool {
    let (least, most) = lengths(&range);
    let (length, unit) = match extent {
        // A character takes one to four bytes, which often settles it without counting.
        Extent::Text(text) if text.len() <= most && text.len().div_ceil(4) >= least => return true,
        Extent::Text(text) => (characters(text), "character"),
        Extent::Items(count) => (count, "item"),
    };
    let passed = least <= length && length <= most;
    if !passed {
        report.add(field, wrong_length(length, least, most, unit));
    }
    passed
}

#[cold]
fn characters(text: &str) -> usize {
    text.chars().count()
}

#[cold]
fn wrong_length(length: usize, least: usize, most: usize, unit: &str) -> Error {
    let (words, limit) = match () {
        () if least == most => ("exactly", least),
        () if length < least => ("at least", least),
        () => ("at most", most),
    };
    let message = match (words, limit) {
        ("at least", 1) => "must not be empty".into(),
        (_, 0) => "must be empty".into(),
        (_, 1) => format!("must have {words} 1 {unit}"),
        _ => format!("must have {words} {limit} {unit}s"),
    };
    Error::single("length", message)
}

#[diagnostic::on_unimplemented(
    message = "`finite` does not fit a field of type `{Self}`",
    label = "needs `f32` or `f64`",
    note = "remove `finite`, or check the field with `validate = f`"
)]
pub trait Finite {
    fn finite(&self) -> bool;
}

impl Finite for f32 {
    #[inline]
    fn finite(&self) -> bool {
        self.is_finite()
    }
}

impl Finite for f64 {
    #[inline]
    fn finite(&self) -> bool {
        self.is_finite()
    }
}

#[inline]
pub fn finite(report: &mut Report, field: &str, value: &impl Finite) -> bool {
    let passed = value.finite();
    if !passed {
        report.add(field, Error::single("finite", "must be a finite number"));
    }
    passed
}

#[diagnostic::on_unimplemented(
    message = "this option needs text, but the field's type is `{Self}`",
    label = "needs a type that is `AsRef<str>`",
    note = "remove the option, or use `validate = f` or `normalize = f`"
)]
pub trait Text {
    fn text(&self) -> &str;
}

#[diagnostic::do_not_recommend]
impl<T: AsRef<str> + ?Sized> Text for T {
    #[inline]
    fn text(&self) -> &str {
        self.as_ref()
    }
}

/// A `pattern`, compiled on first use.
#[cfg(feature = "regex")]
pub struct Pattern {
    written: &'static str,
    anchored: &'static str,
    compiled: std::sync::OnceLock<regex::Regex>,
}

#[cfg(feature = "regex")]
impl Pattern {
    pub const fn new(written: &'static str, anchored: &'static str) -> Self {
        Self { written, anchored, compiled: std::sync::OnceLock::new() }
    }

    pub fn check(&self, report: &mut Report, field: &str, text: &str) -> bool {
        let regex = self.compiled.get_or_init(|| {
            // The pattern is the program's own, so the limit meant for untrusted ones is lifted.
            let compiled = regex::RegexBuilder::new(self.anchored).size_limit(usize::MAX).nest_limit(u32::MAX).build();
            compiled.expect("the derive has checked this pattern")
        });
        let passed = regex.is_match(text);
        if !passed {
            report.add(field, Error::single("pattern", format!("must match the pattern {}", self.written)));
        }
        passed
    }
}

/// The rule of `with_entry`.
pub fn vacant(subject: &'static str, key: &str, is_set: bool, declared: &[&str]) -> Result<(), Error> {
    let message = match () {
        () if declared.contains(&key) => "is a declared field",
        () if is_set => "is set already",
        () => return Ok(()),
    };
    Err(Report(Some(Error::single("duplicate", message).under(&crate::Segment::Key(key.into())))).finish(subject, &[]))
}
