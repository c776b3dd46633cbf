//! Drawing texts, collections and choices that are likely to pass their rules.

use super::{BoxedStrategy, Drawn, Strategy, just, nested, pattern, recursion};
use crate::probe::Probe;

use alloc::{string::String, vec::Vec};
use core::fmt::Debug;
use core::ops::{RangeBounds, RangeInclusive};
use proptest::prelude::any;
use selfsame_core::rules::{Constraints, constraints_of, length::text_length, one_of::Choices, unique::Identity};

/// How far beyond its least length a text with no upper limit grows.
const SPREAD: usize = 32;

fn lengths(range: impl RangeBounds<usize>) -> (usize, usize) {
    let of = selfsame_core::support::probe::probe::<str>();
    constraints_of(of, text_length(of, range)).length.unwrap_or_default()
}

fn sizes((least, most): (usize, usize), spread: usize) -> RangeInclusive<usize> {
    least..=if most - least.min(most) > 256 { least + spread } else { most.max(least) }
}

/// With an `identity`, no two items are the same.
pub fn collection<C: FromIterator<T> + Debug + 'static, T: Debug + 'static>(
    items: impl FnOnce() -> BoxedStrategy<T>,
    length: impl RangeBounds<usize>,
    identity: Option<Identity<T>>,
) -> BoxedStrategy<C> {
    let cycles = recursion::cycles();
    let Some(items) = nested(items) else { return just(|| C::from_iter([])) };
    let sizes = sizes(lengths(length), if recursion::cycles() > cycles { 3 } else { 8 });
    let Some(identity) = identity else {
        return proptest::collection::vec(items, sizes).prop_map(C::from_iter).boxed();
    };
    // More are drawn than are needed, since the repeated ones are dropped.
    let distinct = move |(size, drawn): (usize, Vec<T>)| {
        let mut kept = Vec::new();
        for item in drawn {
            if kept.len() < size && !kept.iter().any(|earlier| (identity.same)(earlier, &item)) {
                kept.push(item);
            }
        }
        C::from_iter(kept)
    };
    (sizes.clone(), proptest::collection::vec(items, sizes.end() + 4 * sizes.start())).prop_map(distinct).boxed()
}

pub fn array<T: Debug + 'static, const N: usize>(items: BoxedStrategy<T>) -> BoxedStrategy<[T; N]> {
    proptest::array::uniform(items).boxed()
}

/// Text of the given length, from a pattern if a rule has one.
fn text(rules: &[Constraints], length: impl RangeBounds<usize>) -> BoxedStrategy<String> {
    let written = rules
        .iter()
        .find_map(|rule| rule.pattern)
        .map(|(written, _)| written)
        .or_else(|| rules.iter().find_map(|rule| rule.samples));
    let (least, most) = lengths(length);
    let Some(pattern) = written.and_then(|pattern| regex_syntax::parse(pattern).ok()) else {
        return proptest::collection::vec(any::<char>(), sizes((least, most), SPREAD))
            .prop_map(String::from_iter)
            .boxed();
    };
    // The length comes first, and the pattern is narrowed to it: filtering would rarely hit a narrow range.
    let (shortest, longest) = pattern::lengths(&pattern);
    let matching = move |(length, mut seed)| match proptest::string::string_regex_parsed(&pattern::narrowed(
        &pattern, length, &mut seed,
    )) {
        Ok(strategy) => strategy.boxed(),
        Err(_) => any::<String>().boxed(),
    };
    (sizes((least.max(shortest), most.min(longest)), SPREAD), any::<u64>().no_shrink()).prop_flat_map(matching).boxed()
}

// A choice for a type that may be text under another name, written out since its rows take arguments.
impl<T: From<String> + AsRef<str> + Debug + 'static> Probe<T, 0> {
    pub fn __texts(&self, rules: &[Constraints], length: impl RangeBounds<usize>) -> BoxedStrategy<T> {
        text(rules, length).prop_map(T::from).boxed()
    }
}

impl<T: From<String> + core::ops::Deref<Target: AsRef<str>> + Debug + 'static> Probe<T, 1> {
    pub fn __texts(&self, rules: &[Constraints], length: impl RangeBounds<usize>) -> BoxedStrategy<T> {
        text(rules, length).prop_map(T::from).boxed()
    }
}

impl<T> Probe<T, 2> {
    pub fn __texts(&self, _: &[Constraints], _: impl RangeBounds<usize>) -> BoxedStrategy<T>
    where
        T: Drawn,
    {
        T::anything()
    }
}

/// A choice for a pair of a choice and a field.
macro_rules! choices {
    ($($priority:literal [$($param:tt)*] |$choice:ident: $ty:ty| $value:expr;)*) => {$(
        impl<$($param)*> Probe<($ty, T), $priority> where T: Debug + 'static {
            pub fn __chosen(&self, choices: impl Choices<Choice = $ty> + 'static) -> BoxedStrategy<T> {
                let value = |$choice: &$ty| $value;
                (0..choices.all().len()).prop_map(move |at| value(&choices.all()[at])).boxed()
            }
        }
    )*};
}

choices! {
    0 [T: Clone] |choice: T| choice.clone();
    1 [C: Clone + 'static, T: From<C>] |choice: C| T::from(choice.clone());
    2 [C: AsRef<str> + 'static, T: From<String>] |choice: C| T::from(String::from(choice.as_ref()));
}

impl<C, T> Probe<(C, T), 3> {
    pub fn __chosen(&self, _: impl Choices<Choice = C>) -> BoxedStrategy<T>
    where
        T: Drawn,
    {
        T::anything()
    }
}
