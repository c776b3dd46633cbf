//! How a patch merges into a type. The derive picks a strategy for each field, by the traits that its type has.

use super::foreign::{Old, merge_foreign, written_form};
use super::reading::Plain;
use crate::probe::Probe;
use alloc::{boxed::Box, rc::Rc, sync::Arc};
use core::{fmt, marker::PhantomData, ops::Deref};
use selfsame_core::support::probe::{Around, Choice, specialize};
use serde::Serialize;
use serde::de::{self, DeserializeOwned, DeserializeSeed, Deserializer, Visitor};

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be patched",
    note = "`patch` needs a type with `#[value(derive(Deserialize))]` that is `Clone` and borrows nothing; an enum needs `Serialize` too"
)]
pub trait Patch: Sized {
    /// Without an old value, the patch is applied to nothing. `is_whole` is for the value given to `patch`.
    fn __patched<'de, D: Deserializer<'de>>(old: Option<&Self>, patch: D, is_whole: bool) -> Result<Self, D::Error>;
}

pub trait MergeStrategy<T> {
    fn merge<'de, D: Deserializer<'de>>(old: Option<&T>, patch: D) -> Result<T, D::Error>;
}

#[inline]
pub fn merge_with<'de, L: MergeStrategy<T>, T, D: Deserializer<'de>>(
    _: L,
    old: Option<&T>,
    patch: D,
) -> Result<T, D::Error> {
    L::merge(old, patch)
}

/// A strategy and an old value, as a seed.
pub(super) struct Merging<'a, L, T>(pub Option<&'a T>, pub PhantomData<L>);

impl<'de, L: MergeStrategy<T>, T> DeserializeSeed<'de> for Merging<'_, L, T> {
    type Value = T;

    fn deserialize<D: Deserializer<'de>>(self, patch: D) -> Result<T, D::Error> {
        L::merge(self.0, patch)
    }
}

/// Gives `None` for `null`, and any other value to the seed.
pub(super) struct Nullable<S>(pub S);

impl<'de, S: DeserializeSeed<'de>> DeserializeSeed<'de> for Nullable<S> {
    type Value = Option<S::Value>;

    fn deserialize<D: Deserializer<'de>>(self, patch: D) -> Result<Self::Value, D::Error> {
        patch.deserialize_option(self)
    }
}

impl<'de, S: DeserializeSeed<'de>> Visitor<'de> for Nullable<S> {
    type Value = Option<S::Value>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value or null")
    }

    fn visit_none<E: de::Error>(self) -> Result<Self::Value, E> {
        Ok(None)
    }

    fn visit_unit<E: de::Error>(self) -> Result<Self::Value, E> {
        Ok(None)
    }

    fn visit_some<D: Deserializer<'de>>(self, patch: D) -> Result<Self::Value, D::Error> {
        self.0.deserialize(patch).map(Some)
    }
}

/// Defines strategies. One that needs no other may still be given one, since generated code chooses to a fixed depth.
macro_rules! strategies {
    ($($(#[$doc:meta])* $name:ident [$($param:tt)*] $strategy:ty => $ty:ty, |$old:pat_param, $patch:pat_param| $merged:expr;)*) => {$(
        $(#[$doc])*
        pub struct $name;

        impl<$($param)*> MergeStrategy<$ty> for $strategy {
            fn merge<'de, D: Deserializer<'de>>($old: Option<&$ty>, $patch: D) -> Result<$ty, D::Error> {
                $merged
            }
        }
    )*};
}

strategies! {
    /// A type that derives `Deserialize` through `Value`.
    Own [T: Patch] Own => T, |old, patch| T::__patched(old, patch, false);
    /// A type whose `==` can show that its serialized form loses nothing.
    Verified [T: Serialize + DeserializeOwned + PartialEq] Verified => T,
        |old, patch| merge_foreign::<Plain, T, 0, D>(Old::new(old, &|| old.map(written_form), Some(T::eq)), patch);
    Serialized [T: Serialize + DeserializeOwned] Serialized => T,
        |old, patch| merge_foreign::<Plain, T, 0, D>(Old::new(old, &|| old.map(written_form), None), patch);
    /// A type that does not serialize.
    Opaque [T: DeserializeOwned] Opaque => T,
        |old, patch| merge_foreign::<Plain, T, 0, D>(Old::new(old, &|| None, None), patch);
    /// Never runs: `FieldRead` has refused such a type already, and this spares a second message.
    Unreadable [T] Unreadable => T, |_, _| Err(de::Error::custom("cannot be read"));
    Optional [T, L: MergeStrategy<T>] Around<Optional, L> => Option<T>,
        |old, patch| Nullable(Merging::<L, T>(old.and_then(Option::as_ref), PhantomData)).deserialize(patch);
    Pointer [P: Points, L: MergeStrategy<P::Target>] Around<Pointer, L> => P, |old, patch| L::merge(old.map(P::deref), patch).map(P::from);
}

/// A strategy that needs no other.
pub struct Leaf<L>(PhantomData<L>);

impl<T, L: MergeStrategy<T>, I> MergeStrategy<T> for Around<Leaf<L>, I> {
    fn merge<'de, D: Deserializer<'de>>(old: Option<&T>, patch: D) -> Result<T, D::Error> {
        L::merge(old, patch)
    }
}

pub trait Points: Deref<Target: Sized> + From<Self::Target> {}

macro_rules! pointers {
    ($($pointer:ty),*) => {$(
        impl<T> Points for $pointer {}

        #[diagnostic::do_not_recommend]
        impl<T: Patch> Patch for $pointer {
            fn __patched<'de, D: Deserializer<'de>>(old: Option<&Self>, patch: D, is_whole: bool) -> Result<Self, D::Error> {
                T::__patched(old.map(Self::deref), patch, is_whole).map(Self::new)
            }
        }
    )*};
}

pointers!(Box<T>, Rc<T>, Arc<T>);

// The ways to merge, best first. Priorities 3 and 4 are those of maps.
specialize! { __merger:
    0 [T: Patch] T => Choice<Leaf<Own>> = Choice::NEW;
    1 [T: DeserializeOwned] Option<T> => Choice<Optional, T> = Choice::NEW;
    2 [P: Points<Target: DeserializeOwned>] P => Choice<Pointer, P::Target> = Choice::NEW;
    5 [T: Serialize + DeserializeOwned + PartialEq] T => Choice<Leaf<Verified>> = Choice::NEW;
    6 [T: Serialize + DeserializeOwned] T => Choice<Leaf<Serialized>> = Choice::NEW;
    7 [T: DeserializeOwned] T => Choice<Leaf<Opaque>> = Choice::NEW;
    8 [T] T => Choice<Leaf<Unreadable>> = Choice::NEW;
}

specialize! { __last_merger:
    0 [T: Patch] T => Own = Own;
    1 [T: Serialize + DeserializeOwned + PartialEq] T => Verified = Verified;
    2 [T: Serialize + DeserializeOwned] T => Serialized = Serialized;
    3 [T: DeserializeOwned] T => Opaque = Opaque;
    4 [T] T => Unreadable = Unreadable;
}

specialize! { __equality:
    0 [T: PartialEq] T => Option<fn(&T, &T) -> bool> = Some(T::eq);
    1 [T] T => Option<fn(&T, &T) -> bool> = None;
}
