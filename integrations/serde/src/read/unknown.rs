//! The keys of a map that name no field, as a map of their own: for `rest` and `#[serde(flatten)]`.

use super::key::Key;
use super::keys::NextKey;
use super::layout::{Collect, Read};
use super::progress::{Progress, refuse_value, survive};
use super::visitor::FieldSeed;
use crate::payload::raise;
use crate::secret::{KeyWatch, conceal};
use alloc::{collections::BTreeSet, string::String};
use core::marker::PhantomData;
use selfsame_core::error::ErrorExt as _;
use selfsame_core::{Error, Segment};
use serde::de::value::MapAccessDeserializer;
use serde::de::{Deserialize, DeserializeSeed, MapAccess};

pub(crate) struct UnknownKeys<'a, 'b, 'de, A, V> {
    map: A,
    progress: &'a mut Progress<'b>,
    /// Those that have come so far.
    keys: BTreeSet<String>,
    key: Key<'de>,
    is_secret: bool,
    /// The keys are of a type that is secret.
    has_secret_keys: bool,
    is_done: bool,
    /// Reading has stopped, and the error on its way up holds every violation.
    has_stopped: bool,
    value: PhantomData<V>,
}

impl<'a, 'b, A, V> UnknownKeys<'a, 'b, '_, A, V> {
    pub fn new(map: A, progress: &'a mut Progress<'b>) -> Self {
        Self {
            map,
            progress,
            keys: BTreeSet::new(),
            key: Key::Nameless,
            is_secret: false,
            has_secret_keys: false,
            is_done: false,
            has_stopped: false,
            value: PhantomData,
        }
    }
}

impl<'de, A: MapAccess<'de>, R: Read<'de, V>, V> Collect<'de, R> for UnknownKeys<'_, '_, 'de, A, V> {
    type Error = A::Error;

    fn collect<T: Deserialize<'de>>(mut self, draft: &mut R) -> Result<Option<T>, A::Error> {
        match T::deserialize(MapAccessDeserializer::new(Filter(&mut self, draft))) {
            Ok(value) => return Ok(Some(value)),
            Err(error) if self.has_stopped => return Err(error),
            Err(error) if self.is_secret => self.progress.bad_input(conceal(error, ""))?,
            Err(error) => self.progress.bad_input(error)?,
        }
        while self.next_unknown(draft)? {
            self.progress.skip_value(&mut self.map)?;
        }
        Ok(None)
    }

    fn collect_secret<T: Deserialize<'de>>(self, draft: &mut R) -> Result<Option<T>, A::Error> {
        Self { is_secret: true, ..self }.collect(draft)
    }
}

impl<'de, A: MapAccess<'de>, V> UnknownKeys<'_, '_, 'de, A, V> {
    /// Reads fields into the draft up to the next unknown key, and tells whether there is one.
    fn next_unknown<R: Read<'de, V>>(&mut self, draft: &mut R) -> Result<bool, A::Error> {
        while !self.is_done {
            match self.progress.next_open_key(&mut self.map)? {
                NextKey::Field(field) => {
                    if let Err(error) = self.map.next_value_seed(FieldSeed(draft, field, PhantomData)) {
                        self.progress.bad_value(field, error)?;
                    }
                }
                NextKey::Unknown(key) => {
                    self.key = key;
                    return Ok(true);
                }
                NextKey::End => self.is_done = true,
            }
        }
        Ok(false)
    }

    /// The same, past the keys of a `rest` that have come before.
    fn next_new<R: Read<'de, V>>(&mut self, draft: &mut R) -> Result<bool, A::Error> {
        while self.next_unknown(draft)? {
            if !R::LAYOUT.has_rest || self.keys.insert(self.key.to_text()) {
                return Ok(true);
            }
            // A format's own error has no path, so it must name the key itself.
            let key = (!self.has_secret_keys).then(|| Segment::Key(self.key.to_text()));
            survive(raise::<A::Error>(Error::duplicate().within(key)))?;
            let error = refuse_value(&mut self.map, raise(Error::duplicate()))?;
            self.bad_entry(error)?;
        }
        Ok(false)
    }

    fn read_key<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, A::Error> {
        let watch = KeyWatch::start();
        let key = seed.deserialize(self.key.replay());
        self.has_secret_keys |= watch.finish();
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

/// The unknown keys, and the draft that takes the others on the way.
struct Filter<'a, U, R>(&'a mut U, &'a mut R);

impl<'de, A: MapAccess<'de>, R: Read<'de, V>, V> MapAccess<'de> for Filter<'_, UnknownKeys<'_, '_, 'de, A, V>, R> {
    type Error = A::Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, A::Error> {
        let Self(unknown, draft) = self;
        if !unknown.next_new(*draft).inspect_err(|_| unknown.has_stopped = true)? {
            return Ok(None);
        }
        unknown.read_key(seed).map(Some)
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, A::Error> {
        self.0.map.next_value_seed(seed)
    }

    fn next_entry<K: Deserialize<'de>, T: Deserialize<'de>>(&mut self) -> Result<Option<(K, T)>, A::Error> {
        let Self(unknown, draft) = self;
        while unknown.next_new(*draft).inspect_err(|_| unknown.has_stopped = true)? {
            let key = unknown.read_key(PhantomData);
            match (key, unknown.map.next_value_seed(PhantomData)) {
                (Ok(key), Ok(value)) => return Ok(Some((key, value))),
                (_, Err(error)) | (Err(error), _) => {
                    unknown.bad_entry(error).inspect_err(|_| unknown.has_stopped = true)?;
                }
            }
        }
        Ok(None)
    }
}
