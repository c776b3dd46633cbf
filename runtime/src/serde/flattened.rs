//! The fields with `#[serde(flatten)]`, which share the keys that no other field claims.
//!
//! Serde's derive does the sharing, from a buffer of its own. That knows nothing of paths, so for
//! `load` each field is tracked again as it is read from there.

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
    #[cfg(not(feature = "std"))]
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        Shared::deserialize(source).map(|Shared { first, second }| Self { first, second })
    }

    #[cfg(feature = "std")]
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        use super::read::{declared, progress::raise};
        use tracked::{Caught, Tracked};

        if declared::is_asking::<D>() {
            declared::ask::<A>();
            declared::ask::<B>();
        }
        let Shared { first: Caught(first), second: Caught(second) } = Shared::deserialize(source)?;
        match (first, second) {
            (Ok(Tracked(first)), Ok(second)) => Ok(Self { first, second }),
            (Err(first), Err(second)) => Err(raise(first.and(second))),
            (Err(error), _) | (_, Err(error)) => Err(raise(error)),
        }
    }
}

#[cfg(feature = "std")]
mod tracked {
    use crate::Error;
    use crate::serde::load::track;
    use crate::serde::read::{field::none, progress::raise};
    use crate::serde::refused::{Buffer, Document, Repeated, Text, is_from, open};
    use serde::{Deserialize, Deserializer};

    /// Holds the violations of one field, so that the next is read too.
    pub struct Caught<T>(pub Result<T, Error>);

    impl<'de, T: Deserialize<'de>> Deserialize<'de> for Caught<T> {
        fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
            T::deserialize(source).map(Ok).or_else(|error| Ok(Err(open(error)?.error))).map(Self)
        }
    }

    pub struct Tracked<T>(pub T);

    impl<'de, T: Deserialize<'de>> Deserialize<'de> for Tracked<T> {
        fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
            let is_loading = is_from::<Document, D::Error>()
                || is_from::<Repeated, D::Error>()
                || is_from::<Text, D::Error>()
                || is_from::<Buffer, D::Error>();
            // Serde flattens an option through a private method, which no wrapper can pass on.
            if is_loading && none::<T>().is_none() {
                track::read::<Buffer, T>(source).map(Self).map_err(|refused| raise(refused.into_error()))
            } else {
                T::deserialize(source).map(Self)
            }
        }
    }
}
