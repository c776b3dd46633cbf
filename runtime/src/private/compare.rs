//! Lawful equality, hashing and ordering for floats, and for the containers around them.

use core::cmp::Ordering;
use core::hash::Hasher;

/// Every NaN is one value, which sorts last, and the two zeros are one value.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a float",
    label = "marked `float`",
    note = "`float` is for an alias of `f32` or `f64`; remove it, or use `key = f`"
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

/// An alias may hide a container as well as the float.
macro_rules! float_containers {
    ($($(#[$cfg:meta])* [$($param:tt)*] $container:ty;)*) => {$(
        $(#[$cfg])*
        #[diagnostic::do_not_recommend]
        impl<T: Float, $($param)*> Float for $container {
            fn same(&self, other: &Self) -> bool {
                same_items(self.iter(), other.iter(), T::same)
            }

            fn order(&self, other: &Self) -> Ordering {
                order_items(self.iter(), other.iter(), T::order)
            }

            fn feed<H: Hasher>(&self, state: &mut H) {
                feed_items(self.iter(), state, T::feed);
            }
        }
    )*};
}

float_containers! {
    [] Option<T>;
    [] [T];
    [const N: usize] [T; N];
    #[cfg(feature = "alloc")] [] alloc::vec::Vec<T>;
}

#[diagnostic::do_not_recommend]
impl<A: Float, B: Float> Float for (A, B) {
    fn same(&self, other: &Self) -> bool {
        self.0.same(&other.0) && self.1.same(&other.1)
    }

    fn order(&self, other: &Self) -> Ordering {
        self.0.order(&other.0).then_with(|| self.1.order(&other.1))
    }

    fn feed<H: Hasher>(&self, state: &mut H) {
        self.0.feed(state);
        self.1.feed(state);
    }
}

#[inline]
pub fn same_items<I: ExactSizeIterator>(a: I, b: I, mut same: impl FnMut(I::Item, I::Item) -> bool) -> bool {
    a.len() == b.len() && a.zip(b).all(|(a, b)| same(a, b))
}

/// Compares two maps of equal length, given the entries of one and a look-up in the other.
#[inline]
pub fn same_entries<K, V>(
    mut entries: impl Iterator<Item = (K, V)>,
    find: impl Fn(K) -> Option<V>,
    same: impl Fn(V, V) -> bool,
) -> bool {
    entries.all(|(key, a)| find(key).is_some_and(|b| same(a, b)))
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
        let mut hasher = ItemHasher(0xcbf2_9ce4_8422_2325);
        feed(item, &mut hasher);
        sum.wrapping_add(hasher.finish())
    }));
}

/// FNV-1a, with a final mix so that sums of similar items do not collide. `core` has no hasher.
pub struct ItemHasher(u64);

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
