//! `length = a..=b`.

use super::{Outline, Rule};
use crate::{Error, build::probe::Probe};
use alloc::format;
use core::ops::{Bound, RangeBounds};

/// What `length` measures.
pub enum Extent<'a> {
    Text(&'a str),
    Items(usize),
}

/// The least and the greatest length, where the range has such a limit.
#[derive(Clone, Copy)]
struct Limits(Option<usize>, Option<usize>);

struct Length<M>(Limits, M);

#[inline]
fn length<T: ?Sized>(range: impl RangeBounds<usize>, measure: impl Fn(&T) -> Extent<'_>) -> impl Rule<T> {
    let least = match range.start_bound() {
        Bound::Included(start) => Some(*start),
        Bound::Excluded(start) => Some(start.saturating_add(1)),
        Bound::Unbounded => None,
    };
    let limits = match range.end_bound() {
        Bound::Included(end) => Limits(least, Some(*end)),
        Bound::Excluded(0) => Limits(Some(1), Some(0)),
        Bound::Excluded(end) => Limits(least, Some(end - 1)),
        Bound::Unbounded => Limits(least, None),
    };
    Length(limits, measure)
}

impl Limits {
    #[inline]
    fn closed(self) -> (usize, usize) {
        (self.0.unwrap_or(0), self.1.unwrap_or(usize::MAX))
    }
}

impl<T: ?Sized, M: Fn(&T) -> Extent<'_>> Rule<T> for Length<M> {
    #[inline]
    fn check(&self, value: &T) -> Result<(), Error> {
        let (least, most) = self.0.closed();
        match self.1(value) {
            // A character takes one to four bytes, which often settles it without counting.
            Extent::Text(text) if text.len() <= most && text.len().div_ceil(4) >= least => Ok(()),
            Extent::Items(count) if least <= count && count <= most => Ok(()),
            extent => counted(extent, self.0),
        }
    }

    fn outline(&self, outline: &mut Outline) {
        outline.length = Some(self.0.closed());
    }
}

#[cold]
fn counted(extent: Extent<'_>, limits: Limits) -> Result<(), Error> {
    let (length, unit) = match extent {
        Extent::Text(text) => (text.chars().count(), "character"),
        Extent::Items(count) => (count, "item"),
    };
    let (words, limit) = match limits.closed() {
        (least, most) if (least..=most).contains(&length) => return Ok(()),
        (least, most) if least == most => ("exactly", least),
        (least, _) if length < least => ("at least", least),
        (_, most) => ("at most", most),
    };
    let message = match (words, limit) {
        ("at least", 1) => "must not be empty".into(),
        (_, 0) => "must be empty".into(),
        (_, 1) => format!("must have {words} 1 {unit}"),
        _ => format!("must have {words} {limit} {unit}s"),
    };
    let params = [("min", limits.0), ("max", limits.1)].into_iter().filter_map(|(name, limit)| Some((name, limit?)));
    Err(params.fold(Error::single("length", message), |error, (name, limit)| error.with_param(name, limit)))
}

#[inline]
pub fn text_length<T: AsRef<str> + ?Sized>(_: Probe<T>, range: impl RangeBounds<usize>) -> impl Rule<T> {
    length(range, |text: &T| Extent::Text(text.as_ref()))
}

#[inline]
pub fn list_length<T>(_: Probe<alloc::vec::Vec<T>>, range: impl RangeBounds<usize>) -> impl Rule<alloc::vec::Vec<T>> {
    length(range, |items: &alloc::vec::Vec<T>| Extent::Items(items.len()))
}

// A ladder, written out since its rungs take different arguments. `len` calls the type's own method.
impl<T: AsRef<str> + ?Sized> Probe<T, 0> {
    #[inline]
    pub fn __length(self, range: impl RangeBounds<usize>, _len: impl Fn(&str) -> usize) -> impl Rule<T> {
        text_length(self, range)
    }
}

impl<T: ?Sized> Probe<T, 1> {
    #[inline]
    pub fn __length<R: RangeBounds<usize>, L: Fn(&T) -> usize>(&self, range: R, len: L) -> impl Rule<T> + use<T, R, L> {
        length(range, move |items: &T| Extent::Items(len(items)))
    }
}
