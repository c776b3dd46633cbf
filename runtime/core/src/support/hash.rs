//! Hashing several fields in one call. A call for each adds over a tenth to the compile-time benchmark "100 x 10, check".

use core::hash::{Hash, Hasher};

/// References to up to twelve fields. The tuple's own `Hash` would do, but a long one is not inlined, which costs 7% in the
/// benchmark "hash: 50 fields".
pub trait Hashed {
    fn feed<H: Hasher>(self, state: &mut H);
}

macro_rules! tuples {
    () => {};
    ($($all:ident)+) => {
        impl<$($all: Hash + ?Sized),+> Hashed for ($(&$all,)+) {
            #[cfg_attr(not(debug_assertions), inline(always))]
            #[allow(non_snake_case, reason = "each field is named as its type")]
            fn feed<H: Hasher>(self, state: &mut H) {
                let ($($all,)+) = self;
                $($all.hash(state);)+
            }
        }
        tuples!(@shorter $($all)+);
    };
    (@shorter $first:ident $($rest:ident)*) => { tuples!($($rest)*); };
}

tuples!(T0 T1 T2 T3 T4 T5 T6 T7 T8 T9 T10 T11);
