//! The fields with `#[serde(flatten)]`, which share the keys that no other field claims.
//!
//! Serde's derive does the sharing, from a buffer of its own. That knows nothing of paths, so for
//! `load` each field is tracked again as it is read from there.

use super::payload::{extract, raise};
#[cfg(feature = "std")]
use super::{
    error::is_ours,
    load,
    read::{declared, field::none},
    scope::{self, Mode},
};
use selfsame_core::Error;
use selfsame_core::error::ErrorExt as _;
use serde::{Deserialize, Deserializer};

/// Two types that share a map.
#[derive(serde::Serialize)]
pub struct Both<A, B> {
    #[serde(flatten)]
    pub first: A,
    #[serde(flatten)]
    pub second: B,
}

/// Ends a chain of [`Both`].
#[derive(serde::Serialize, Deserialize)]
pub struct Neither {}

#[derive(Deserialize)]
struct Shared<A, B> {
    #[serde(flatten)]
    first: A,
    #[serde(flatten)]
    second: B,
}

impl<'de, A: Deserialize<'de>, B: Deserialize<'de>> Deserialize<'de> for Both<A, B> {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        #[cfg(feature = "std")]
        if declared::is_gathering::<D>() {
            declared::gather::<A>();
            declared::gather::<B>();
        }
        let Shared { first: Caught(first), second: Caught(second) } = Shared::deserialize(source)?;
        match (first, second) {
            (Ok(Retracked(first)), Ok(second)) => Ok(Self { first, second }),
            (Err(first), Err(second)) => Err(raise(first.and(second))),
            (Err(error), _) | (_, Err(error)) => Err(raise(error)),
        }
    }
}

/// Holds the violations of one field, so that the next is read too.
struct Caught<T>(Result<T, Error>);

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Caught<T> {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        T::deserialize(source).map(Ok).or_else(|error| Ok(Err(extract(error)?.error))).map(Self)
    }
}

struct Retracked<T>(T);

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Retracked<T> {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        // Serde flattens an option through a private method, which no wrapper can pass on.
        #[cfg(feature = "std")]
        if is_ours::<D::Error>() && scope::mode() != Mode::Patch && none::<T>().is_none() {
            let read =
                load::read(Mode::Document, selfsame_core::foreign::Format::Unknown, core::marker::PhantomData, source);
            return read.map(Self).map_err(raise);
        }
        T::deserialize(source).map(Self)
    }
}
