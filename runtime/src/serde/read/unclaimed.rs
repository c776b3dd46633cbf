//! The keys of a map that no field claims, as a map of their own.

use super::layout::Read;
use super::progress::{Progress, raise};
use super::visitor::{next_unclaimed, skip};
use crate::Error;
use alloc::{collections::BTreeSet, string::String};
use core::marker::PhantomData;
use serde::de::value::{MapAccessDeserializer, StrDeserializer};
use serde::de::{Deserialize, DeserializeSeed, MapAccess};

/// Two types that share a map. Serde's derive does the sharing, for `#[serde(flatten)]`.
#[derive(serde::Serialize, serde::Deserialize)]
pub struct Both<A, B> {
    #[serde(flatten)]
    pub first: A,
    #[serde(flatten)]
    pub second: B,
}

/// Ends a chain of [`Both`].
#[derive(serde::Serialize, serde::Deserialize)]
pub struct Neither {}

pub trait Collect<'de, R> {
    type Error;

    /// Reads the claimed keys into `draft`, and the others as a `T`. `None` if that was refused.
    fn collect<T: Deserialize<'de>>(self, draft: &mut R) -> Result<Option<T>, Self::Error>;
}

pub(crate) struct Unclaimed<'a, A, V> {
    map: A,
    seen: &'a mut [bool],
    progress: &'a mut Progress,
    keys: BTreeSet<String>,
    key: String,
    done: bool,
    /// Reading has stopped, and the error on its way up holds every violation.
    stopped: bool,
    value: PhantomData<V>,
}

impl<'a, A, V> Unclaimed<'a, A, V> {
    pub fn new(map: A, seen: &'a mut [bool], progress: &'a mut Progress) -> Self {
        Self {
            map,
            seen,
            progress,
            keys: BTreeSet::new(),
            key: String::new(),
            done: false,
            stopped: false,
            value: PhantomData,
        }
    }
}

impl<'de, A: MapAccess<'de>, R: Read<'de, V>, V> Collect<'de, R> for Unclaimed<'_, A, V> {
    type Error = A::Error;

    fn collect<T: Deserialize<'de>>(mut self, draft: &mut R) -> Result<Option<T>, A::Error> {
        match T::deserialize(MapAccessDeserializer::new(Filter(&mut self, draft))) {
            Ok(value) => return Ok(Some(value)),
            Err(error) if self.stopped => return Err(error),
            Err(error) => self.progress.bad_input(error)?,
        }
        while !self.done && next_unclaimed(&mut self.map, draft, self.seen, self.progress)?.is_some() {
            skip(&mut self.map, self.progress)?;
        }
        Ok(None)
    }
}

struct Filter<'a, 'b, A, R, V>(&'a mut Unclaimed<'b, A, V>, &'a mut R);

impl<'de, A: MapAccess<'de>, R: Read<'de, V>, V> Filter<'_, '_, A, R, V> {
    /// Moves to the next unclaimed key that is not a repetition.
    fn advance(&mut self) -> Result<bool, A::Error> {
        let outer = &mut *self.0;
        while !outer.done
            && let Some(key) = next_unclaimed(&mut outer.map, self.1, outer.seen, outer.progress)?
        {
            if !R::LAYOUT.has_rest || outer.keys.insert(key.clone()) {
                outer.key = key;
                return Ok(true);
            }
            let located = Error::duplicate().under(&crate::Segment::Key(key));
            outer.progress.bad_input(raise::<A::Error>(located))?;
            skip(&mut outer.map, outer.progress)?;
        }
        outer.done = true;
        Ok(false)
    }
}

impl<'de, A: MapAccess<'de>, R: Read<'de, V>, V> MapAccess<'de> for Filter<'_, '_, A, R, V> {
    type Error = A::Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, A::Error> {
        if !self.advance().inspect_err(|_| self.0.stopped = true)? {
            return Ok(None);
        }
        seed.deserialize(StrDeserializer::new(&self.0.key)).map(Some)
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, A::Error> {
        self.0.map.next_value_seed(seed)
    }

    fn next_entry<K: Deserialize<'de>, T: Deserialize<'de>>(&mut self) -> Result<Option<(K, T)>, A::Error> {
        while self.advance().inspect_err(|_| self.0.stopped = true)? {
            let outer = &mut *self.0;
            let key = K::deserialize(StrDeserializer::new(&outer.key));
            match (key, outer.map.next_value_seed(PhantomData)) {
                (Ok(key), Ok(value)) => return Ok(Some((key, value))),
                (_, Err(error)) | (Err(error), _) => {
                    outer.progress.bad_key(&outer.key, error).inspect_err(|_| outer.stopped = true)?;
                }
            }
        }
        Ok(None)
    }
}
