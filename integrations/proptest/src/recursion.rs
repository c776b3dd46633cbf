//! Keeps the strategies of recursive types finite.
//!
//! A strategy is built before anything is drawn, so a type that holds itself, directly or through
//! others, would be built for ever. After a few rounds its strategy is a *dead end*. That spreads
//! outwards to the nearest option, collection or variant, which then does without it.

use alloc::vec::Vec;
use core::any::{TypeId, type_name};
use core::cell::{Cell, RefCell};
use core::fmt::Debug;
use proptest::strategy::{BoxedStrategy, LazyJust, Strategy};

const ROUNDS: usize = 3;

std::thread_local! {
    /// The types being built, each with the number of rounds up to it.
    static OPEN: RefCell<Vec<(TypeId, usize)>> = const { RefCell::new(Vec::new()) };
    static DEAD_END: Cell<bool> = const { Cell::new(false) };
    static CYCLES: Cell<usize> = const { Cell::new(0) };
}

/// Builds the strategy of a type that derives `Arbitrary`.
pub fn of_type<T: Debug + 'static>(build: impl FnOnce() -> BoxedStrategy<T>) -> BoxedStrategy<T> {
    struct Close;

    impl Drop for Close {
        fn drop(&mut self) {
            OPEN.with_borrow_mut(Vec::pop);
        }
    }

    let id = TypeId::of::<T>();
    let (is_cycle, outer) = OPEN.with_borrow(|open| (open.iter().any(|(known, _)| *known == id), open.last().copied()));
    let rounds = outer.map_or(0, |(_, rounds)| rounds) + usize::from(is_cycle);
    CYCLES.set(CYCLES.get() + usize::from(is_cycle));
    if rounds > ROUNDS {
        return dead_end();
    }
    OPEN.with_borrow_mut(|open| open.push((id, rounds)));
    let _close = Close;
    let strategy = build();
    assert!(
        outer.is_some() || !DEAD_END.take(),
        "every `{}` would hold another; spell out the `Option` or collection that ends the recursion",
        type_name::<T>()
    );
    strategy
}

pub(super) fn dead_end<T: Debug + 'static>() -> BoxedStrategy<T> {
    DEAD_END.set(true);
    LazyJust::new(|| unreachable!("a dead end is dropped before anything is drawn")).boxed()
}

/// The strategy, unless it is a dead end.
pub fn nested<T>(build: impl FnOnce() -> BoxedStrategy<T>) -> Option<BoxedStrategy<T>> {
    let earlier = DEAD_END.take();
    let strategy = build();
    (!DEAD_END.replace(earlier)).then_some(strategy)
}

/// How often a type has been met within itself.
pub(super) fn cycles() -> usize {
    CYCLES.get()
}
