//! `derive(Arbitrary)` for [selfsame](https://docs.rs/selfsame). Depend on that crate, with its feature `proptest`.
//!
//! Each field is drawn from its built-in rules, and the gate filters by the rest. Only generated code calls this, so
//! any release may change it.

extern crate alloc;

mod aimed;
mod between;
mod pattern;
mod recursion;

mod probe {
    selfsame_core::define_probe!();
}

use alloc::{boxed::Box, vec::Vec};
use core::fmt::{self, Debug};
use proptest::prelude::any;
use proptest::strategy::Union;
use selfsame_core::gate::{Gate, routes::build};
use selfsame_core::rules::Rule;
use selfsame_core::support::probe::specialize;

pub use aimed::{array, collection};
pub use probe::*;
pub use proptest::arbitrary::Arbitrary;
pub use proptest::strategy::{BoxedStrategy, Strategy};
pub use recursion::{nested, of_type};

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
pub fn passing<T: Debug + 'static, R: Rule<T> + 'static>(
    values: BoxedStrategy<T>,
    field: &'static str,
    rules: fn() -> R,
) -> BoxedStrategy<T> {
    values.prop_filter(field, move |value| rules().check(value).is_ok()).boxed()
}

/// `strategy = ..`. For an `Option` it may give what goes inside.
pub fn given<T: Debug + 'static>(values: impl Strategy<Value: Into<T>> + 'static) -> BoxedStrategy<T> {
    values.prop_map(Into::into).boxed()
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` does not implement `Arbitrary`, so this field cannot be drawn",
    label = "the type of this field",
    note = "write `#[value(strategy = …)]` on the field, give it a default, or add `#[value(derive(Arbitrary))]` to that type"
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

// For a field with a default, whose type need not be `Arbitrary`.
specialize! { __possibly:
    0 [T: Drawn] T => Option<BoxedStrategy<T>> = Some(T::anything());
    1 [T] T => Option<BoxedStrategy<T>> = None;
}

pub fn optional<T: Debug + 'static>(values: Option<BoxedStrategy<T>>) -> BoxedStrategy<Option<T>> {
    values.map_or_else(|| just(|| None), |values| proptest::option::of(values).boxed())
}

pub fn map<T: Debug + 'static, U: Debug + 'static>(values: BoxedStrategy<T>, convert: fn(T) -> U) -> BoxedStrategy<U> {
    values.prop_map(convert).boxed()
}

pub fn pair<A: Debug + 'static, B: Debug + 'static>(a: BoxedStrategy<A>, b: BoxedStrategy<B>) -> BoxedStrategy<(A, B)> {
    (a, b).boxed()
}

pub fn any_variant<T: Debug + 'static, const N: usize>(choices: [Option<BoxedStrategy<T>>; N]) -> BoxedStrategy<T> {
    if choices.iter().all(Option::is_none) {
        recursion::dead_end()
    } else {
        Union::new(choices.into_iter().flatten()).boxed()
    }
}

pub fn just<T: Debug + 'static>(make: fn() -> T) -> BoxedStrategy<T> {
    proptest::strategy::LazyJust::new(make).boxed()
}
