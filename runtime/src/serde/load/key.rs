//! The key of a map entry, kept so that it can be put in a path.

use crate::serde::refused::Refused;
use alloc::borrow::ToOwned;
use alloc::string::{String, ToString};
use core::{fmt, marker::PhantomData};
use serde::de::{self, DeserializeSeed, Deserializer, IntoDeserializer, Visitor};

pub(crate) enum Key<'de> {
    Borrowed(&'de str),
    Owned(String),
    Integer(i128),
    Bool(bool),
}

impl<'de> Key<'de> {
    pub fn to_text(&self) -> String {
        match self {
            Self::Borrowed(text) => (*text).into(),
            Self::Owned(text) => text.clone(),
            Self::Integer(number) => number.to_string(),
            Self::Bool(flag) => flag.to_string(),
        }
    }

    fn as_str(&self) -> Option<&str> {
        match self {
            Self::Borrowed(text) => Some(text),
            Self::Owned(text) => Some(text),
            _ => None,
        }
    }

    pub fn reader<M>(&self) -> Reader<'_, 'de, M> {
        Reader(self, PhantomData)
    }
}

/// Reads the next key into this one, whose buffer it reuses.
impl<'de> DeserializeSeed<'de> for &mut Key<'de> {
    type Value = ();

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, source: D) -> Result<(), D::Error> {
        source.deserialize_any(self)
    }
}

macro_rules! stores {
    ($($method:ident($ty:ty) => $variant:ident;)*) => {$(
        #[inline]
        fn $method<E: de::Error>(self, value: $ty) -> Result<(), E> {
            *self = Key::$variant(value.into());
            Ok(())
        }
    )*};
}

impl<'de> Visitor<'de> for &mut Key<'de> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("text, an integer or a boolean as a key")
    }

    stores! {
        visit_borrowed_str(&'de str) => Borrowed;
        visit_string(String) => Owned;
        visit_u64(u64) => Integer;
        visit_i64(i64) => Integer;
        visit_i128(i128) => Integer;
        visit_bool(bool) => Bool;
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<(), E> {
        match self {
            Key::Owned(buffer) => text.clone_into(buffer),
            _ => *self = Key::Owned(text.into()),
        }
        Ok(())
    }

    fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<(), E> {
        self.visit_str(str::from_utf8(bytes).map_err(E::custom)?)
    }
}

/// Gives a key as the type that is wanted. JSON and TOML write numbers as text in this position.
pub(crate) struct Reader<'a, 'de, M>(&'a Key<'de>, PhantomData<M>);

/// Gives an integer through the narrowest method, as most visitors lack the 128-bit ones.
pub(crate) fn visit_integer<'de, V: Visitor<'de>, E: de::Error>(visitor: V, number: i128) -> Result<V::Value, E> {
    match (u64::try_from(number), i64::try_from(number)) {
        (Ok(number), _) => visitor.visit_u64(number),
        (_, Ok(number)) => visitor.visit_i64(number),
        _ => visitor.visit_i128(number),
    }
}

/// Whether the text is a number as JSON writes one.
fn is_number(text: &str) -> bool {
    let digits = text.strip_prefix('-').unwrap_or(text).as_bytes();
    let is_padded = matches!(digits, [b'0', b'0'..=b'9', ..]);
    !is_padded && digits.first().is_some_and(u8::is_ascii_digit) && digits.last().is_some_and(u8::is_ascii_digit)
}

macro_rules! numbers {
    ($($method:ident)*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Self::Error> {
            match self.0.as_str().filter(|text| is_number(text)) {
                Some(text) if text != "-0" && let Ok(number) = text.parse() => visit_integer(visitor, number),
                Some(text) if text != "-0" && let Ok(number) = text.parse() => visitor.visit_u128(number),
                Some(text) if let Ok(number) = text.parse() => visitor.visit_f64(number),
                _ => self.deserialize_any(visitor),
            }
        }
    )*};
}

impl<'de, M> Deserializer<'de> for Reader<'_, 'de, M> {
    type Error = Refused<M>;

    #[inline]
    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Self::Error> {
        match self.0 {
            Key::Borrowed(text) => visitor.visit_borrowed_str(text),
            Key::Owned(text) => visitor.visit_str(text),
            Key::Integer(number) => visit_integer(visitor, *number),
            Key::Bool(flag) => visitor.visit_bool(*flag),
        }
    }

    numbers! {
        deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64 deserialize_i128 deserialize_f32
        deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64 deserialize_u128 deserialize_f64
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Self::Error> {
        match self.0.as_str().and_then(|text| text.parse().ok()) {
            Some(flag) => visitor.visit_bool(flag),
            None => self.deserialize_any(visitor),
        }
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Self::Error> {
        visitor.visit_some(self)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &'static str, visitor: V) -> Result<V::Value, Self::Error> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Self::Error> {
        visitor.visit_enum(self.0.to_text().into_deserializer())
    }

    serde::forward_to_deserialize_any! {
        char str string bytes byte_buf unit unit_struct seq tuple tuple_struct map struct identifier ignored_any
    }
}
