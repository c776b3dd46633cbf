//! Lawful equality, hashing and ordering for floats, and for the containers around them.

use core::cmp::Ordering;
use core::{hash::Hasher, ops};

/// Every NaN is one value, which sorts last, and the two zeros are one value.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a float",
    label = "marked `float`",
    note = "`float` is for `f32` or `f64` behind an alias, in a range or in a standard container; remove it, or use `key = f`"
)]
pub trait Float {
    fn same(&self, other: &Self) -> bool;
    fn order(&self, other: &Self) -> Ordering;
    fn feed<H: Hasher>(&self, state: &mut H);
}

macro_rules! floats {
    ($($float:ident $write:ident)*) => {$(
        impl Float for $float {
            #[inline]
            fn same(&self, other: &Self) -> bool {
                self == other || (self.is_nan() && other.is_nan())
            }

            #[inline]
            fn order(&self, other: &Self) -> Ordering {
                self.partial_cmp(other).unwrap_or_else(|| self.is_nan().cmp(&other.is_nan()))
            }

            #[inline]
            fn feed<H: Hasher>(&self, state: &mut H) {
                // Adding zero turns -0.0 into 0.0.
                state.$write(if self.is_nan() { !0 } else { (self + 0.0).to_bits() });
            }
        }
    )*};
}

floats!(f32 write_u32 f64 write_u64);

/// An alias may hide a container as well as the float. Each row gives the floats in one, in order.
macro_rules! containers {
    ($($(#[$cfg:meta])* [$($param:tt)*] $container:ty, |$this:ident| $items:expr;)*) => {$(
        $(#[$cfg])*
        #[diagnostic::do_not_recommend]
        impl<$($param)*> Float for $container {
            fn same(&self, other: &Self) -> bool {
                self.order(other).is_eq()
            }

            fn order(&self, other: &Self) -> Ordering {
                let [a, b] = [self, other].map(|$this| $items.into_iter());
                order_items(a, b, Float::order)
            }

            fn feed<H: Hasher>(&self, state: &mut H) {
                let $this = self;
                feed_items($items.into_iter(), state, Float::feed);
            }
        }
    )*};
}

containers! {
    [T: Float] Option<T>, |this| this;
    [T: Float] [T], |this| this;
    [T: Float, const N: usize] [T; N], |this| this;
    [T: Float + ?Sized] &T, |this| [&**this];
    [T: Float] ops::Range<T>, |this| [&this.start, &this.end];
    [T: Float] ops::RangeInclusive<T>, |this| [this.start(), this.end()];
    [T: Float] ops::RangeFrom<T>, |this| [&this.start];
    [T: Float] ops::RangeTo<T>, |this| [&this.end];
    [T: Float] ops::RangeToInclusive<T>, |this| [&this.end];
    #[cfg(feature = "alloc")] [T: Float] alloc::vec::Vec<T>, |this| this;
    #[cfg(feature = "alloc")] [T: Float] alloc::collections::VecDeque<T>, |this| this;
    #[cfg(feature = "alloc")] [T: Float] alloc::collections::LinkedList<T>, |this| this;
    #[cfg(feature = "alloc")] [T: Float + alloc::borrow::ToOwned + ?Sized] alloc::borrow::Cow<'_, T>, |this| [&**this];
    #[cfg(feature = "alloc")] [T: Float + ?Sized] alloc::boxed::Box<T>, |this| [&**this];
    #[cfg(feature = "alloc")] [T: Float + ?Sized] alloc::rc::Rc<T>, |this| [&**this];
    #[cfg(all(feature = "alloc", target_has_atomic = "ptr"))] [T: Float + ?Sized] alloc::sync::Arc<T>, |this| [&**this];
}

/// The same for maps, whose values are the floats. Each row gives the entries in the order of their keys.
macro_rules! maps {
    ($(#[$cfg:meta] [$($param:tt)*] $map:ty, |$this:ident| $entries:expr;)*) => {$(
        #[$cfg]
        #[diagnostic::do_not_recommend]
        impl<K: Ord + core::hash::Hash, V: Float, $($param)*> Float for $map {
            fn same(&self, other: &Self) -> bool {
                self.order(other).is_eq()
            }

            fn order(&self, other: &Self) -> Ordering {
                let [a, b] = [self, other].map(|$this| $entries.into_iter());
                order_items(a, b, |a, b| a.0.cmp(b.0).then_with(|| a.1.order(b.1)))
            }

            fn feed<H: Hasher>(&self, state: &mut H) {
                feed_unordered(self.iter(), state, |(key, value), state| {
                    key.hash(state);
                    value.feed(state);
                });
            }
        }
    )*};
}

maps! {
    #[cfg(feature = "alloc")] [] alloc::collections::BTreeMap<K, V>, |this| this;
    #[cfg(feature = "std")] [S] std::collections::HashMap<K, V, S>, |this| alloc::collections::BTreeMap::from_iter(this);
}

macro_rules! tuples {
    ([$($part:ident $at:tt)*]) => {};
    ([$($part:ident $at:tt)*] $next:ident $place:tt $($rest:tt)*) => {
        #[diagnostic::do_not_recommend]
        impl<$($part: Float,)* $next: Float> Float for ($($part,)* $next,) {
            fn same(&self, other: &Self) -> bool {
                self.order(other).is_eq()
            }

            fn order(&self, other: &Self) -> Ordering {
                Ordering::Equal$(.then_with(|| self.$at.order(&other.$at)))*.then_with(|| self.$place.order(&other.$place))
            }

            fn feed<S: Hasher>(&self, state: &mut S) {
                $(self.$at.feed(state);)*
                self.$place.feed(state);
            }
        }

        tuples!([$($part $at)* $next $place] $($rest)*);
    };
}

tuples!([] A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9 K 10 L 11);

#[inline]
pub fn same_items<I: ExactSizeIterator>(a: I, b: I, mut same: impl FnMut(I::Item, I::Item) -> bool) -> bool {
    a.len() == b.len() && a.zip(b).all(|(a, b)| same(a, b))
}

/// Compares two maps, given the entries of each and a look-up in the second.
#[inline]
pub fn same_entries<K, V, I: ExactSizeIterator<Item = (K, V)>>(
    mut a: I,
    b: I,
    find: impl Fn(K) -> Option<V>,
    same: impl Fn(V, V) -> bool,
) -> bool {
    a.len() == b.len() && a.all(|(key, a)| find(key).is_some_and(|b| same(a, b)))
}

#[inline]
pub fn order_items<I: ExactSizeIterator>(a: I, b: I, mut order: impl FnMut(I::Item, I::Item) -> Ordering) -> Ordering {
    let lengths = a.len().cmp(&b.len());
    a.zip(b).map(|(a, b)| order(a, b)).find(|ordering| ordering.is_ne()).unwrap_or(lengths)
}

#[inline]
pub fn feed_items<I: ExactSizeIterator, H: Hasher>(items: I, state: &mut H, mut feed: impl FnMut(I::Item, &mut H)) {
    state.write_usize(items.len());
    items.for_each(|item| feed(item, state));
}

/// Hashes each item alone and feeds the sum, which does not depend on their order.
#[inline]
pub fn feed_unordered<I: ExactSizeIterator, H: Hasher>(
    items: I,
    state: &mut H,
    mut feed: impl FnMut(I::Item, &mut ItemHasher),
) {
    state.write_usize(items.len());
    state.write_u64(items.fold(0, |sum: u64, item| {
        let mut hasher = ItemHasher::default();
        feed(item, &mut hasher);
        sum.wrapping_add(hasher.finish())
    }));
}

/// FNV-1a, with a final mix so that sums of similar items do not collide. `core` has no hasher.
pub struct ItemHasher(u64);

impl Default for ItemHasher {
    #[inline]
    fn default() -> Self {
        Self(0xcbf2_9ce4_8422_2325)
    }
}

impl Hasher for ItemHasher {
    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        for byte in bytes {
            self.0 = (self.0 ^ u64::from(*byte)).wrapping_mul(0x0100_0000_01b3);
        }
    }

    #[inline]
    fn finish(&self) -> u64 {
        let mixed = (self.0 ^ (self.0 >> 32)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        mixed ^ (mixed >> 29)
    }
}
