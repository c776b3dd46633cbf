//! A document in memory: a merge patch, or the part of a value that one is merged into.

use crate::serde::load::key::visit_integer;
use crate::serde::refused::{State, close};
use crate::{Error, Segment};
use alloc::{boxed::Box, collections::BTreeMap, string::String, string::ToString, vec::Vec};
use core::fmt;
use serde::de::value::{self, MapDeserializer, SeqDeserializer};
use serde::de::{self, Deserialize, Deserializer, IntoDeserializer, Visitor};

/// The one key of the map that the old value of a private field is read back in. No patch may have it.
pub(crate) const SEAL: &str = "$selfsame::private";

pub type Object = BTreeMap<String, Tree>;

#[derive(Clone)]
#[doc(hidden)]
pub enum Tree {
    Null,
    Bool(bool),
    Integer(i128),
    /// Beyond `i128`.
    Huge(u128),
    Float(f64),
    Text(String),
    Bytes(Vec<u8>),
    List(Vec<Tree>),
    Object(Object),
    /// The value of a private field.
    Private(Box<Tree>),
}

impl Tree {
    /// Applies `patch` by RFC 7396. Fails if that would touch a private field.
    pub(crate) fn merge(&mut self, patch: &Self) -> Result<(), Error> {
        match (&mut *self, patch) {
            (Self::Private(_), _) => return Err(Error::unsettable()),
            (Self::Object(target), Self::Object(changes)) => {
                for (key, change) in changes {
                    let merged = target.entry(key.clone()).or_insert(Self::Null).merge(change);
                    merged.map_err(|error| error.under(&Segment::Key(key.clone())))?;
                    if matches!(change, Self::Null) {
                        target.remove(key);
                    }
                }
            }
            _ => *self = patch.without_nulls(),
        }
        Ok(())
    }

    /// The patch applied to nothing.
    pub(crate) fn without_nulls(&self) -> Self {
        let Self::Object(object) = self else { return self.clone() };
        let kept = object.iter().filter(|(_, value)| !matches!(value, Self::Null));
        Self::Object(kept.map(|(key, value)| (key.clone(), value.without_nulls())).collect())
    }

    /// The text of a key.
    pub(crate) fn into_key(self) -> Option<String> {
        match self {
            Self::Text(text) => Some(text),
            Self::Bool(flag) => Some(flag.to_string()),
            Self::Integer(number) => Some(number.to_string()),
            Self::Huge(number) => Some(number.to_string()),
            _ => None,
        }
    }
}

impl<'de> Deserialize<'de> for Tree {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        source.deserialize_any(Grower)
    }
}

struct Grower;

macro_rules! leaves {
    ($($method:ident($ty:ty) => $variant:ident;)*) => {$(
        fn $method<E: de::Error>(self, value: $ty) -> Result<Tree, E> {
            Ok(Tree::$variant(value.into()))
        }
    )*};
}

impl<'de> Visitor<'de> for Grower {
    type Value = Tree;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a merge patch")
    }

    leaves! {
        visit_bool(bool) => Bool;
        visit_i64(i64) => Integer;
        visit_u64(u64) => Integer;
        visit_i128(i128) => Integer;
        visit_u128(u128) => Huge;
        visit_f64(f64) => Float;
        visit_str(&str) => Text;
        visit_bytes(&[u8]) => Bytes;
    }

    fn visit_unit<E: de::Error>(self) -> Result<Tree, E> {
        Ok(Tree::Null)
    }

    fn visit_none<E: de::Error>(self) -> Result<Tree, E> {
        Ok(Tree::Null)
    }

    fn visit_some<D: Deserializer<'de>>(self, source: D) -> Result<Tree, D::Error> {
        Tree::deserialize(source)
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, source: D) -> Result<Tree, D::Error> {
        Tree::deserialize(source)
    }

    fn visit_seq<A: de::SeqAccess<'de>>(self, mut access: A) -> Result<Tree, A::Error> {
        core::iter::from_fn(|| access.next_element().transpose()).collect::<Result<_, _>>().map(Tree::List)
    }

    fn visit_map<A: de::MapAccess<'de>>(self, mut access: A) -> Result<Tree, A::Error> {
        let mut object = Object::new();
        while let Some((key, value)) = access.next_entry::<Tree, Tree>()? {
            let key = key.into_key().ok_or_else(|| de::Error::custom("has a key that is not text"))?;
            if key == SEAL || object.contains_key(&key) {
                let error =
                    if key == SEAL { Error::unsettable() } else { Error::duplicate() }.under(&Segment::Key(key));
                return Err(close(de::Error::custom(&error), State::of(error)));
            }
            object.insert(key, value);
        }
        Ok(Tree::Object(object))
    }
}

/// Only ever read through `track`, which deals with enums and with keys that are not text.
impl<'de> Deserializer<'de> for &'de Tree {
    type Error = value::Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Self::Error> {
        match self {
            Tree::Null => visitor.visit_unit(),
            Tree::Bool(flag) => visitor.visit_bool(*flag),
            Tree::Integer(number) => visit_integer(visitor, *number),
            Tree::Huge(number) => visitor.visit_u128(*number),
            Tree::Float(number) => visitor.visit_f64(*number),
            Tree::Text(text) => visitor.visit_borrowed_str(text),
            Tree::Bytes(bytes) => visitor.visit_borrowed_bytes(bytes),
            Tree::List(items) => visitor.visit_seq(SeqDeserializer::new(items.iter())),
            Tree::Object(object) => {
                visitor.visit_map(MapDeserializer::new(object.iter().map(|(key, value)| (key.as_str(), value))))
            }
            Tree::Private(inner) => visitor.visit_map(MapDeserializer::new([(SEAL, &**inner)].into_iter())),
        }
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Self::Error> {
        match self {
            Tree::Null => visitor.visit_none(),
            _ => visitor.visit_some(self),
        }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &'static str, visitor: V) -> Result<V::Value, Self::Error> {
        visitor.visit_newtype_struct(self)
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf unit unit_struct seq tuple
        tuple_struct map struct enum identifier ignored_any
    }
}

impl<'de> IntoDeserializer<'de> for &'de Tree {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}
