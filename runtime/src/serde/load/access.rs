//! The insides of tracked sequences and maps. They go on after a bad item, and add its path.

use super::key::Key;
use super::track::{Level, Seed, Wanted};
use crate::Segment;
use crate::serde::read::visitor::none;
use crate::serde::refused::{Gathered, Origin, Refused};
use core::marker::PhantomData;
use serde::de::{self, Deserialize, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};

pub(super) struct Items<'a, A, M> {
    access: A,
    level: Level<'a, M>,
    /// Whether all items have one type, so that the next can stand in for one that failed.
    uniform: bool,
    index: usize,
    done: bool,
    gathered: Gathered,
}

impl<'a, 'de, A: SeqAccess<'de>, M: Origin> Items<'a, A, M> {
    pub fn new(access: A, level: Level<'a, M>, uniform: bool) -> Self {
        Self { access, level, uniform, index: 0, done: false, gathered: Gathered::default() }
    }

    /// Skips what the visitor left unread, and adds what was gathered to its result.
    #[inline]
    pub fn finish<T>(mut self, result: Result<T, Refused<M>>) -> Result<T, Refused<M>> {
        let result = match result {
            Ok(value) if self.done && self.gathered.is_empty() => return Ok(value),
            Ok(value) => Some(value),
            // An array has run short only because of the items that failed.
            Err(_) if self.uniform && self.done && !self.gathered.is_empty() => None,
            Err(refused) => self.gathered.add(refused).map(|()| None)?,
        };
        let mut surplus = false;
        loop {
            match self.next_element_seed(PhantomData::<IgnoredAny>) {
                Ok(None) => break,
                Ok(Some(_)) => surplus = true,
                Err(refused) => self.gathered.add(refused)?,
            }
        }
        self.gathered.end(result, surplus.then_some("has too many items"))
    }
}

impl<'de, A: SeqAccess<'de>, M: Origin> SeqAccess<'de> for Items<'_, A, M> {
    type Error = Refused<M>;

    #[inline]
    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, Refused<M>> {
        if self.done {
            return Ok(None);
        }
        self.index += 1;
        match self.access.next_element_seed(Seed(seed, self.level)) {
            Ok(Some(Ok(item))) => Ok(Some(item)),
            Ok(Some(Err(refused))) => Err(refused.at(Segment::Index(self.index - 1))),
            Ok(None) => {
                self.done = true;
                Ok(None)
            }
            Err(error) => Err(Refused::malformed(error).fatal()),
        }
    }

    #[inline]
    fn next_element<T: Deserialize<'de>>(&mut self) -> Result<Option<T>, Refused<M>> {
        loop {
            match self.next_element_seed(PhantomData) {
                Err(mut refused) if self.uniform => {
                    if !refused.state().blank {
                        self.gathered.add(refused)?;
                    }
                }
                result => return result,
            }
        }
    }

    // No `size_hint`: a length that the input announces must not size an allocation.
}

pub(super) struct Entries<'a, 'de, A, M> {
    access: A,
    level: Level<'a, M>,
    wanted: Wanted,
    key: Key<'de>,
    /// A key has been read, and its value has not.
    owed: bool,
    done: bool,
    gathered: Gathered,
}

impl<'a, 'de, A: MapAccess<'de>, M: Origin> Entries<'a, 'de, A, M> {
    pub fn new(access: A, level: Level<'a, M>, wanted: Wanted) -> Self {
        Self { access, level, wanted, key: Key::Borrowed(""), owed: false, done: false, gathered: Gathered::default() }
    }

    /// Skips what the visitor left unread, and adds what was gathered to its result.
    #[inline]
    pub fn finish<T>(mut self, result: Result<T, Refused<M>>) -> Result<T, Refused<M>> {
        let result = match result {
            Ok(value) if self.done && self.gathered.is_empty() => return Ok(value),
            Ok(value) => Some(value),
            Err(refused) => self.gathered.add(refused).map(|()| None)?,
        };
        let mut surplus = false;
        loop {
            match self.next_key_seed(PhantomData::<IgnoredAny>) {
                Ok(None) => break,
                Ok(Some(_)) => surplus = true,
                Err(refused) => self.gathered.add(refused)?,
            }
        }
        self.gathered.end(result, surplus.then_some("has too many keys"))
    }

    #[cold]
    fn place(&self, refused: Refused<M>) -> Refused<M> {
        let key = self.key.to_text();
        let is_declared =
            matches!(self.wanted, Wanted::Struct(names) | Wanted::Enum(names) if names.contains(&key.as_str()));
        refused.at(if is_declared { Segment::Field(key) } else { Segment::Key(key) })
    }
}

impl<'de, A: MapAccess<'de>, M: Origin> MapAccess<'de> for Entries<'_, 'de, A, M> {
    type Error = Refused<M>;

    #[inline]
    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, Refused<M>> {
        if self.owed {
            self.next_value_seed(PhantomData::<IgnoredAny>)?;
        }
        self.done = self.done
            || self.access.next_key_seed(&mut self.key).map_err(|error| Refused::malformed(error).fatal())?.is_none();
        if self.done {
            return Ok(None);
        }
        self.owed = true;
        seed.deserialize(self.key.reader()).map(Some).map_err(|refused| self.place(refused))
    }

    #[inline]
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Refused<M>> {
        self.owed = false;
        match self.access.next_value_seed(Seed(seed, self.level)) {
            Ok(Ok(value)) => Ok(value),
            Ok(Err(refused)) => Err(self.place(refused)),
            Err(error) => Err(Refused::malformed(error).fatal()),
        }
    }

    /// Serde's derive reads fields through this, and cannot be told afterwards that one is left out.
    #[inline]
    fn next_value<T: Deserialize<'de>>(&mut self) -> Result<T, Refused<M>> {
        self.next_value_seed(PhantomData).or_else(|mut refused: Refused<M>| {
            if M::HINTED && refused.state().blank { none().ok_or(refused) } else { Err(refused) }
        })
    }

    #[inline]
    fn next_entry<K: Deserialize<'de>, V: Deserialize<'de>>(&mut self) -> Result<Option<(K, V)>, Refused<M>> {
        loop {
            match self.next_entry_seed(PhantomData, PhantomData) {
                Err(mut refused) => {
                    if !refused.state().blank {
                        self.gathered.add(refused)?;
                    }
                }
                entry => return entry,
            }
        }
    }
}

/// An enum as a map with one entry.
impl<'de, A: MapAccess<'de>, M: Origin> de::EnumAccess<'de> for &mut Entries<'_, 'de, A, M> {
    type Error = Refused<M>;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self), Refused<M>> {
        let variant = self.next_key_seed(seed)?;
        Ok((variant.ok_or_else(|| Refused::single("type", "must name a variant"))?, self))
    }
}

impl<'de, A: MapAccess<'de>, M: Origin> de::VariantAccess<'de> for &mut Entries<'_, 'de, A, M> {
    type Error = Refused<M>;

    fn unit_variant(self) -> Result<(), Refused<M>> {
        self.next_value_seed(PhantomData)
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, Refused<M>> {
        self.next_value_seed(seed)
    }

    fn tuple_variant<V: Visitor<'de>>(self, length: usize, visitor: V) -> Result<V::Value, Refused<M>> {
        self.next_value_seed(Content::Tuple(length, visitor))
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Refused<M>> {
        self.next_value_seed(Content::Struct(fields, visitor))
    }
}

/// The content of a variant.
enum Content<V> {
    Tuple(usize, V),
    Struct(&'static [&'static str], V),
}

impl<'de, V: Visitor<'de>> DeserializeSeed<'de> for Content<V> {
    type Value = V::Value;

    fn deserialize<D: Deserializer<'de>>(self, source: D) -> Result<V::Value, D::Error> {
        match self {
            Self::Tuple(length, visitor) => source.deserialize_tuple(length, visitor),
            Self::Struct(fields, visitor) => source.deserialize_struct("", fields, visitor),
        }
    }
}

/// A format's own enum, such as a tagged YAML value, as a map with one entry.
pub(super) struct Tagged<A, V> {
    access: Option<A>,
    variant: Option<V>,
}

impl<A, V> Tagged<A, V> {
    pub fn new(access: A) -> Self {
        Self { access: Some(access), variant: None }
    }
}

impl<'de, A: de::EnumAccess<'de>> MapAccess<'de> for Tagged<A, A::Variant> {
    type Error = A::Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, A::Error> {
        let Some(access) = self.access.take() else { return Ok(None) };
        let (key, variant) = access.variant_seed(seed)?;
        self.variant = Some(variant);
        Ok(Some(key))
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, A::Error> {
        let variant = self.variant.take().ok_or_else(|| de::Error::custom("a value was read before its key"))?;
        de::VariantAccess::newtype_variant_seed(variant, seed)
    }
}
