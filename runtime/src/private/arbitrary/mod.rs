//! Strategies for `derive(Arbitrary)`: each field is drawn from its built-in rules, and the gate
//! filters by the rest.

mod pattern;
mod recursion;

use super::rules::{RangeOf, lengths};
use super::{Gate, Report, build};
use alloc::{boxed::Box, string::String, vec::Vec};
use core::fmt::{self, Debug};
use core::marker::PhantomData;
use core::ops::{Bound, RangeBounds};
use proptest::prelude::{Just, any};
use proptest::strategy::Union;

pub use proptest::arbitrary::Arbitrary;
pub use proptest::strategy::{BoxedStrategy, Strategy};
pub use recursion::{nested, of_type};

/// How far beyond its least length a collection or a text with no upper limit grows.
const SPREAD: usize = 32;

/// Implemented for the draft of `V`.
pub trait Draw<V>: Sized {
    fn drafts() -> BoxedStrategy<Step<Self>>;
}

/// Fills some slots of a draft.
pub struct Step<D>(Box<dyn FnOnce(&mut D)>);

impl<D> Debug for Step<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Step")
    }
}

pub fn step<D: 'static, T: Debug + 'static>(values: BoxedStrategy<T>, fill: fn(&mut D, T)) -> BoxedStrategy<Step<D>> {
    values.prop_map(move |value| Step(Box::new(move |draft| fill(draft, value)))).boxed()
}

pub fn inherited<D: 'static, B: Draw<V> + 'static, V>(inner: fn(&mut D) -> &mut B) -> BoxedStrategy<Step<D>> {
    B::drafts().prop_map(move |step| Step(Box::new(move |draft| step.0(inner(draft))))).boxed()
}

/// A field with a default is left to it now and then.
pub fn sometimes<D: 'static>(step: impl FnOnce() -> BoxedStrategy<Step<D>>) -> BoxedStrategy<Step<D>> {
    let Some(step) = nested(step) else { return all([]) };
    proptest::option::weighted(0.8, step).prop_map(|step| step.unwrap_or_else(|| Step(Box::new(|_| {})))).boxed()
}

pub fn all<D: 'static, const N: usize>(steps: [BoxedStrategy<Step<D>>; N]) -> BoxedStrategy<Step<D>> {
    let run = |steps: Vec<Step<D>>| Step(Box::new(|draft| steps.into_iter().for_each(|step| step.0(draft))));
    Vec::from(steps).prop_map(run).boxed()
}

pub fn values<D: Draw<V> + Gate<V> + 'static, V: Debug + 'static>(empty: fn() -> D) -> BoxedStrategy<V> {
    let through_gate = move |step: Step<D>| {
        let mut draft = empty();
        step.0(&mut draft);
        build(draft).ok()
    };
    D::drafts().prop_filter_map(D::NAME, through_gate).boxed()
}

/// Filters one field alone, which wastes far fewer draws than filtering whole values.
pub fn passing<T: Debug + 'static>(
    values: BoxedStrategy<T>,
    field: &'static str,
    check: fn(&T, &mut Report) -> bool,
) -> BoxedStrategy<T> {
    values.prop_filter(field, move |value| check(value, &mut Report::new())).boxed()
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` does not implement `Arbitrary`, so this field cannot be drawn",
    label = "the type of this field",
    note = "add `#[value(derive(Arbitrary))]` to that type, implement `proptest::arbitrary::Arbitrary`, or give the field a default"
)]
pub trait Drawn: Sized {
    fn anything() -> BoxedStrategy<Self>;
}

#[diagnostic::do_not_recommend]
impl<T: Arbitrary + 'static> Drawn for T {
    fn anything() -> BoxedStrategy<T> {
        any::<T>().boxed()
    }
}

pub fn optional<T: Debug + 'static>(values: Option<BoxedStrategy<T>>) -> BoxedStrategy<Option<T>> {
    values.map_or_else(|| just(|| None), |values| proptest::option::of(values).boxed())
}

pub fn map<T: Debug + 'static, U: Debug + 'static>(values: BoxedStrategy<T>, convert: fn(T) -> U) -> BoxedStrategy<U> {
    values.prop_map(convert).boxed()
}

pub fn unit() -> BoxedStrategy<()> {
    Just(()).boxed()
}

pub fn pair<A: Debug + 'static, B: Debug + 'static>(a: BoxedStrategy<A>, b: BoxedStrategy<B>) -> BoxedStrategy<(A, B)> {
    (a, b).boxed()
}

pub fn one_of<T: Debug + 'static, const N: usize>(choices: [Option<BoxedStrategy<T>>; N]) -> BoxedStrategy<T> {
    if choices.iter().all(Option::is_none) {
        recursion::dead_end()
    } else {
        Union::new(choices.into_iter().flatten()).boxed()
    }
}

pub fn just<T: Debug + 'static>(make: fn() -> T) -> BoxedStrategy<T> {
    proptest::strategy::LazyJust::new(make).boxed()
}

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

/// Stands for `T`, to choose between traits as `probe` does.
pub struct Of<T>(pub PhantomData<T>);

pub trait DrawBetween<T> {
    fn ranged(&self, range: impl RangeOf<T>) -> BoxedStrategy<T>;
}

impl<T: Between> DrawBetween<T> for &Of<T> {
    fn ranged(&self, range: impl RangeOf<T>) -> BoxedStrategy<T> {
        let (start, end) = range.limits();
        T::between(start.cloned(), end.cloned())
    }
}

pub trait DrawAndFilter<T> {
    fn ranged(&self, range: impl RangeOf<T>) -> BoxedStrategy<T>;
}

impl<T: Drawn> DrawAndFilter<T> for Of<T> {
    fn ranged(&self, _: impl RangeOf<T>) -> BoxedStrategy<T> {
        T::anything()
    }
}

/// For a type that may be text under another name.
pub trait DrawAsText<T> {
    fn matching(&self, pattern: Option<&str>, length: impl RangeBounds<usize>) -> BoxedStrategy<T>;
}

impl<T: From<String> + AsRef<str> + Debug + 'static> DrawAsText<T> for &Of<T> {
    fn matching(&self, pattern: Option<&str>, length: impl RangeBounds<usize>) -> BoxedStrategy<T> {
        text(pattern, length)
    }
}

pub trait DrawAsAnything<T> {
    fn matching(&self, pattern: Option<&str>, length: impl RangeBounds<usize>) -> BoxedStrategy<T>;
}

impl<T: Drawn> DrawAsAnything<T> for Of<T> {
    fn matching(&self, _: Option<&str>, _: impl RangeBounds<usize>) -> BoxedStrategy<T> {
        T::anything()
    }
}

/// For a field with a default, whose type need not be `Arbitrary`.
pub trait DrawIfPossible<T> {
    fn possibly(&self) -> Option<BoxedStrategy<T>>;
}

impl<T: Drawn> DrawIfPossible<T> for &Of<T> {
    fn possibly(&self) -> Option<BoxedStrategy<T>> {
        Some(T::anything())
    }
}

pub trait DrawNothing<T> {
    fn possibly(&self) -> Option<BoxedStrategy<T>>;
}

impl<T> DrawNothing<T> for Of<T> {
    fn possibly(&self) -> Option<BoxedStrategy<T>> {
        None
    }
}

fn sizes(range: &impl RangeBounds<usize>, spread: usize) -> core::ops::RangeInclusive<usize> {
    let (least, most) = lengths(range);
    least..=if most - least.min(most) > 256 { least + spread } else { most.max(least) }
}

pub fn collection<C: FromIterator<T> + Debug + 'static, T: Debug + 'static>(
    items: impl FnOnce() -> BoxedStrategy<T>,
    length: impl RangeBounds<usize>,
) -> BoxedStrategy<C> {
    let cycles = recursion::cycles();
    let (items, is_recursive) = (nested(items), recursion::cycles() > cycles);
    match items {
        Some(items) => proptest::collection::vec(items, sizes(&length, if is_recursive { 3 } else { 8 }))
            .prop_map(C::from_iter)
            .boxed(),
        None => just(|| C::from_iter([])),
    }
}

/// Text of the given length, from the pattern if there is one.
pub fn text<T: From<String> + Debug + 'static>(
    pattern: Option<&str>,
    length: impl RangeBounds<usize>,
) -> BoxedStrategy<T> {
    let Some(pattern) = pattern.and_then(|pattern| regex_syntax::parse(pattern).ok()) else {
        let chars = proptest::collection::vec(any::<char>(), sizes(&length, SPREAD));
        return chars.prop_map(|chars| String::from_iter(chars).into()).boxed();
    };
    // The length comes first, and the pattern is narrowed to it: filtering would rarely hit a narrow range.
    let ((least, most), (shortest, longest)) = (lengths(&length), pattern::lengths(&pattern));
    let matching = move |(length, mut seed)| match proptest::string::string_regex_parsed(&pattern::narrowed(
        &pattern, length, &mut seed,
    )) {
        Ok(strategy) => strategy.boxed(),
        Err(_) => any::<String>().boxed(),
    };
    let lengths = sizes(&(least.max(shortest)..=most.min(longest)), SPREAD);
    (lengths, any::<u64>().no_shrink()).prop_flat_map(matching).prop_map(T::from).boxed()
}
