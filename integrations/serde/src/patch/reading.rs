//! The ways to read a type that a patch cannot see into.

use core::marker::PhantomData;
use serde::de::{DeserializeOwned, DeserializeSeed, Deserializer};

/// A way to read a `T`. The draft of a struct has one for the field at position `N`, if that has `deserialize_with`.
pub trait ReadWith<T, const N: usize> {
    fn read<'de, D: Deserializer<'de>>(source: D) -> Result<T, D::Error>;
}

/// By `Deserialize`.
pub struct Plain;

impl<T: DeserializeOwned> ReadWith<T, 0> for Plain {
    fn read<'de, D: Deserializer<'de>>(source: D) -> Result<T, D::Error> {
        T::deserialize(source)
    }
}

/// A way to read, as a seed.
pub(super) struct Reading<R, T, const N: usize>(pub PhantomData<(R, T)>);

impl<'de, R: ReadWith<T, N>, T, const N: usize> DeserializeSeed<'de> for Reading<R, T, N> {
    type Value = T;

    fn deserialize<D: Deserializer<'de>>(self, source: D) -> Result<T, D::Error> {
        R::read(source)
    }
}
