//! Choices that depend on which traits a type has. Every such choice in the crate is made this way.
//!
//! A [`Probe`] stands for a type, and dereferences down a ladder of rungs. A choice is one method name,
//! defined on several rungs under different bounds. Method look-up takes the first whose bounds hold,
//! so it must be called where the type is known: in generated code. The names start with `__`, since a
//! trait in the user's scope could otherwise capture the call.

use core::{marker::PhantomData, ops::Deref};

pub struct Probe<T: ?Sized, const RUNG: u8 = 0>(PhantomData<T>);

#[inline]
pub const fn probe<T: ?Sized>() -> Probe<T> {
    Probe(PhantomData)
}

#[inline]
pub const fn probe_of<T: ?Sized>(_: &T) -> Probe<T> {
    probe()
}

impl<T: ?Sized> Clone for Probe<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for Probe<T> {}

macro_rules! rungs {
    ($($rung:literal)*) => {$(
        impl<T: ?Sized> Deref for Probe<T, $rung> {
            type Target = Probe<T, { $rung + 1 }>;

            #[inline]
            fn deref(&self) -> &Self::Target {
                &Probe(PhantomData)
            }
        }
    )*};
}

rungs!(0 1 2 3 4 5 6 7);

/// Defines one choice. Each row is a rung: its number, parameters, type and bounds, then what it gives.
macro_rules! ladder {
    ($method:ident: $($rung:literal [$($param:tt)*] $ty:ty $(where [$($bound:tt)*])? => $output:ty = $choice:expr;)*) => {$(
        impl<$($param)*> $crate::build::probe::Probe<$ty, $rung> $(where $($bound)*)? {
            #[inline]
            pub fn $method(&self) -> $output {
                $choice
            }
        }
    )*};
}

pub(crate) use ladder;

/// A choice `K` for a container, which waits for the choice for what it holds: a `T`.
pub struct Choice<K, T: ?Sized = ()>(PhantomData<K>, PhantomData<T>);

/// The choice for a container, around the choice `I` for what it holds.
pub struct Around<K, I>(PhantomData<(K, I)>);

impl<K, T: ?Sized> Choice<K, T> {
    pub const NEW: Self = Self(PhantomData, PhantomData);

    #[inline]
    pub fn __inside(&self) -> Probe<T> {
        probe()
    }

    #[inline]
    pub fn __around<I>(&self, _: I) -> Around<K, I> {
        Around(PhantomData)
    }
}

// The default of an `Option<S>` field may be what goes inside it, or else the `Option`.
ladder! { __optional:
    0 [T, S] (Option<T>, S) where [Option<T>: Into<S>] => fn(Option<T>) -> Option<Option<T>> = Some;
    1 [T, S] (Option<T>, S) => fn(Option<T>) -> Option<T> = |option| option;
    2 [T, S: ?Sized] (T, S) => fn(T) -> Option<T> = Some;
}

#[inline]
pub const fn probe_pair<A: ?Sized, B>(_: Probe<A>, _: Probe<B>) -> Probe<(B, A)> {
    probe()
}

// The same in a `const fn`, which cannot go down a ladder: for a pair of the default and the field.
impl<T> Probe<(Option<T>, Option<T>)> {
    pub const fn __fit(self, default: Option<T>) -> Option<T> {
        default
    }
}

impl<T> Probe<(T, Option<T>)> {
    pub const fn __fit(self, default: T) -> Option<T> {
        Some(default)
    }
}
