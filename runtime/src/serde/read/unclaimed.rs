//! The keys of a map that no field claims, as a map of their own.

use super::entries::{next_unclaimed, skip};
use super::key::Key;
use super::layout::{Collect, Read};
use super::progress::{Progress, refuse_value, survive};
use crate::serde::carrier::raise;
use crate::serde::secret::{conceal, is_key_secret, set_key_secret};
use crate::{Error, Segment};
use alloc::{collections::BTreeSet, string::String};
use core::marker::PhantomData;
use serde::de::value::MapAccessDeserializer;
use serde::de::{Deserialize, DeserializeSeed, MapAccess};

pub(crate) struct Unclaimed<'a, 'de, A, V> {
    map: A,
    seen: &'a mut [bool],
    progress: &'a mut Progress,
    keys: BTreeSet<String>,
    key: Key<'de>,
    is_secret: bool,
    /// The keys are of a type that is secret.
    has_secret_keys: bool,
    done: bool,
    /// Reading has stopped, and the error on its way up holds every violation.
    stopped: bool,
    value: PhantomData<V>,
}

impl<'a, A, V> Unclaimed<'a, '_, A, V> {
    pub fn new(map: A, seen: &'a mut [bool], progress: &'a mut Progress) -> Self {
        Self {
            map,
            seen,
            progress,
            keys: BTreeSet::new(),
            key: Key::Nameless,
            is_secret: false,
            has_secret_keys: false,
            done: false,
            stopped: false,
            value: PhantomData,
        }
    }
}

impl<'de, A: MapAccess<'de>, R: Read<'de, V>, V> Collect<'de, R> for Unclaimed<'_, 'de, A, V> {
    type Error = A::Error;

    fn collect<T: Deserialize<'de>>(mut self, draft: &mut R) -> Result<Option<T>, A::Error> {
        match T::deserialize(MapAccessDeserializer::new(Filter(&mut self, draft))) {
            Ok(value) => return Ok(Some(value)),
            Err(error) if self.stopped => return Err(error),
            Err(error) if self.is_secret => self.progress.bad_input(conceal(error, ""))?,
            Err(error) => self.progress.bad_input(error)?,
        }
        while !self.done && next_unclaimed(&mut self.map, draft, self.seen, self.progress)?.is_some() {
            skip(&mut self.map, self.progress)?;
        }
        Ok(None)
    }

    fn collect_secret<T: Deserialize<'de>>(self, draft: &mut R) -> Result<Option<T>, A::Error> {
        Self { is_secret: true, ..self }.collect(draft)
    }
}

impl<'de, A: MapAccess<'de>, V> Unclaimed<'_, 'de, A, V> {
    fn read_key<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, A::Error> {
        set_key_secret(false);
        let key = seed.deserialize(self.key.replay());
        self.has_secret_keys |= is_key_secret();
        key
    }

    #[cold]
    fn bad_entry(&mut self, error: A::Error) -> Result<(), A::Error> {
        if self.has_secret_keys {
            self.progress.bad_secret(error)
        } else {
            self.progress.bad_key(&self.key.to_text(), error)
        }
    }
}

struct Filter<'a, 'b, 'de, A, R, V>(&'a mut Unclaimed<'b, 'de, A, V>, &'a mut R);

impl<'de, A: MapAccess<'de>, R: Read<'de, V>, V> Filter<'_, '_, 'de, A, R, V> {
    /// Moves to the next unclaimed key that is not a repetition.
    fn advance(&mut self) -> Result<bool, A::Error> {
        let outer = &mut *self.0;
        while !outer.done
            && let Some(key) = next_unclaimed(&mut outer.map, self.1, outer.seen, outer.progress)?
        {
            outer.key = key;
            if !R::LAYOUT.has_rest || outer.keys.insert(outer.key.to_text()) {
                return Ok(true);
            }
            // A format's own error has no path, so it must name the key itself.
            let key = (!outer.has_secret_keys).then(|| Segment::Key(outer.key.to_text()));
            survive(raise::<A::Error>(key.iter().fold(Error::duplicate(), Error::under)))?;
            let error = refuse_value(&mut outer.map, raise(Error::duplicate()))?;
            outer.bad_entry(error)?;
        }
        outer.done = true;
        Ok(false)
    }
}

impl<'de, A: MapAccess<'de>, R: Read<'de, V>, V> MapAccess<'de> for Filter<'_, '_, 'de, A, R, V> {
    type Error = A::Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, A::Error> {
        if !self.advance().inspect_err(|_| self.0.stopped = true)? {
            return Ok(None);
        }
        self.0.read_key(seed).map(Some)
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, A::Error> {
        self.0.map.next_value_seed(seed)
    }

    fn next_entry<K: Deserialize<'de>, T: Deserialize<'de>>(&mut self) -> Result<Option<(K, T)>, A::Error> {
        while self.advance().inspect_err(|_| self.0.stopped = true)? {
            let outer = &mut *self.0;
            let key = outer.read_key(PhantomData);
            match (key, outer.map.next_value_seed(PhantomData)) {
                (Ok(key), Ok(value)) => return Ok(Some((key, value))),
                (_, Err(error)) | (Err(error), _) => {
                    outer.bad_entry(error).inspect_err(|_| outer.stopped = true)?;
                }
            }
        }
        Ok(None)
    }
}
