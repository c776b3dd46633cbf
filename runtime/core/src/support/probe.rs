//! Autoref specialization: choices that depend on which traits a type has. Every such choice is made this way.
//!
//! A [`Probe`] stands for a type, and has a priority. It dereferences to the probe of the next lower priority. A choice is
//! one method name, defined at several priorities under different bounds. Method look-up takes the first whose bounds
//! hold, so it must be called where the type is known: in generated code. The names start with `__`, since a trait in the
//! user's scope could otherwise capture the call.

use core::marker::PhantomData;

/// Defines a `Probe`. Inherent methods cannot cross crates, so each crate that makes choices has its own.
#[doc(hidden)]
#[macro_export]
macro_rules! define_probe {
    () => {
        pub struct Probe<T: ?Sized, const PRIORITY: u8 = 0>(core::marker::PhantomData<T>);

        #[inline]
        pub const fn probe<T: ?Sized>() -> Probe<T> {
            Probe(core::marker::PhantomData)
        }

        /// This crate's probe for the same type as one of the core's.
        #[inline]
        pub const fn reprobe<T: ?Sized>(_: $crate::support::probe::Probe<T>) -> Probe<T> {
            probe()
        }

        $crate::define_probe!(0 1 2 3 4 5 6 7);
    };
    ($($priority:literal)+) => {$(
        impl<T: ?Sized> core::ops::Deref for Probe<T, $priority> {
            type Target = Probe<T, { $priority + 1 }>;

            #[inline]
            fn deref(&self) -> &Self::Target {
                &Probe(core::marker::PhantomData)
            }
        }
    )+};
}

define_probe!();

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

/// Defines one choice on the `Probe` in scope. Each row has its priority, parameters, type and bounds, then what it gives.
#[doc(hidden)]
#[macro_export]
macro_rules! __specialize {
    ($method:ident: $($priority:literal [$($param:tt)*] $ty:ty $(where [$($bound:tt)*])? => $output:ty = $choice:expr;)*) => {$(
        impl<$($param)*> Probe<$ty, $priority> $(where $($bound)*)? {
            #[inline]
            pub fn $method(&self) -> $output {
                $choice
            }
        }
    )*};
}

pub use __specialize as specialize;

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
specialize! { __optional:
    0 [T, S] (Option<T>, S) where [Option<T>: Into<S>] => fn(Option<T>) -> Option<Option<T>> = Some;
    1 [T, S] (Option<T>, S) => fn(Option<T>) -> Option<T> = |option| option;
    2 [T, S: ?Sized] (T, S) => fn(T) -> Option<T> = Some;
}

#[inline]
pub const fn probe_pair<A: ?Sized, B>(_: Probe<A>, _: Probe<B>) -> Probe<(B, A)> {
    probe()
}

// The same in a `const fn`, which cannot dereference a probe: for a pair of the default and the field.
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
