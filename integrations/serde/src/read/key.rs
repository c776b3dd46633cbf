//! The key of a map entry, kept so that it can be read again or put in a path.

use crate::Names;
use alloc::borrow::{Cow, ToOwned};
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::{fmt, marker::PhantomData};
use serde::de::{self, Deserializer, IntoDeserializer, Visitor};

#[derive(Default)]
pub(crate) enum Key<'de> {
    Borrowed(&'de str),
    Owned(String),
    /// The text of an integer or a boolean. It is given as text only to a type that asks for text.
    #[cfg_attr(not(feature = "std"), expect(dead_code, reason = "only a patch makes one"))]
    ScalarAsText(&'de str),
    BorrowedBytes(&'de [u8]),
    Bytes(Vec<u8>),
    Integer(i128),
    Float(f64),
    Bool(bool),
    Char(char),
    /// Null, or a key that is not a scalar.
    #[default]
    Nameless,
}

impl<'de> Key<'de> {
    pub fn to_text(&self) -> String {
        match self {
            Self::Integer(number) => number.to_string(),
            Self::Float(number) => number.to_string(),
            Self::Bool(flag) => flag.to_string(),
            Self::Char(letter) => letter.to_string(),
            _ => self.name().unwrap_or_default().into(),
        }
    }

    /// The text, if the key is of a kind that can name a field.
    pub fn name(&self) -> Option<Cow<'_, str>> {
        match self {
            Self::Borrowed(text) | Self::ScalarAsText(text) => Some(Cow::Borrowed(text)),
            Self::Owned(text) => Some(Cow::Borrowed(text)),
            Self::BorrowedBytes(bytes) => Some(String::from_utf8_lossy(bytes)),
            Self::Bytes(bytes) => Some(String::from_utf8_lossy(bytes)),
            _ => None,
        }
    }

    pub fn from_u128(number: u128) -> Self {
        i128::try_from(number).map_or_else(|_| Self::Owned(number.to_string()), Self::Integer)
    }

    /// Makes it this text, in the buffer that it has if it has one.
    pub fn set_text(&mut self, text: &str) {
        match self {
            Self::Owned(buffer) => text.clone_into(buffer),
            _ => *self = Self::Owned(text.into()),
        }
    }

    #[inline]
    pub fn replay<E>(&self) -> Replay<'_, 'de, E> {
        Replay(self, PhantomData)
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

/// Reads the next key into this one, whose buffer it reuses.
impl<'de> Visitor<'de> for &mut Key<'de> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("text, a number or a boolean as a key")
    }

    stores! {
        visit_borrowed_str(&'de str) => Borrowed;
        visit_string(String) => Owned;
        visit_borrowed_bytes(&'de [u8]) => BorrowedBytes;
        visit_bytes(&[u8]) => Bytes;
        visit_u64(u64) => Integer;
        visit_i64(i64) => Integer;
        visit_i128(i128) => Integer;
        visit_f64(f64) => Float;
        visit_bool(bool) => Bool;
        visit_char(char) => Char;
    }

    fn visit_u128<E: de::Error>(self, number: u128) -> Result<(), E> {
        *self = Key::from_u128(number);
        Ok(())
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<(), E> {
        self.set_text(text);
        Ok(())
    }

    fn visit_unit<E: de::Error>(self) -> Result<(), E> {
        *self = Key::Nameless;
        Ok(())
    }
}

/// Gives a key as the type that is wanted. JSON and TOML write numbers as text in this position.
pub(crate) struct Replay<'a, 'de, E>(&'a Key<'de>, PhantomData<E>);

/// Gives an integer through the narrowest method, as most visitors lack the 128-bit ones.
pub(crate) fn visit_integer<'de, V: Visitor<'de>, E: de::Error>(visitor: V, number: i128) -> Result<V::Value, E> {
    match (u64::try_from(number), i64::try_from(number)) {
        (Ok(number), _) => visitor.visit_u64(number),
        (_, Ok(number)) => visitor.visit_i64(number),
        _ => visitor.visit_i128(number),
    }
}

/// Whether the text is a number as JSON writes one.
pub(crate) fn is_number(text: &str) -> bool {
    let digits = text.strip_prefix('-').unwrap_or(text).as_bytes();
    let is_padded = matches!(digits, [b'0', b'0'..=b'9', ..]);
    !is_padded && digits.first().is_some_and(u8::is_ascii_digit) && digits.last().is_some_and(u8::is_ascii_digit)
}

macro_rules! numbers {
    ($($method:ident)*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, E> {
            match self.0.name().filter(|text| is_number(text)) {
                Some(text) if text != "-0" && let Ok(number) = text.parse() => visit_integer(visitor, number),
                Some(text) if text != "-0" && let Ok(number) = text.parse() => visitor.visit_u128(number),
                Some(text) if let Ok(number) = text.parse() => visitor.visit_f64(number),
                _ => self.deserialize_any(visitor),
            }
        }
    )*};
}

impl<'de, E: de::Error> Deserializer<'de> for Replay<'_, 'de, E> {
    type Error = E;

    #[inline]
    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, E> {
        match self.0 {
            Key::Borrowed(text) => visitor.visit_borrowed_str(text),
            Key::Owned(text) => visitor.visit_str(text),
            Key::ScalarAsText(text) => match (text.parse(), text.parse(), text.parse()) {
                (Ok(flag), ..) => visitor.visit_bool(flag),
                (_, Ok(number), _) => visit_integer(visitor, number),
                (.., number) => visitor.visit_u128(number.unwrap_or_default()),
            },
            Key::BorrowedBytes(bytes) => visitor.visit_borrowed_bytes(bytes),
            Key::Bytes(bytes) => visitor.visit_bytes(bytes),
            Key::Integer(number) => visit_integer(visitor, *number),
            Key::Float(number) => visitor.visit_f64(*number),
            Key::Bool(flag) => visitor.visit_bool(*flag),
            Key::Char(letter) => visitor.visit_char(*letter),
            Key::Nameless => visitor.visit_unit(),
        }
    }

    numbers! {
        deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64 deserialize_i128 deserialize_f32
        deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64 deserialize_u128 deserialize_f64
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, E> {
        match self.0.name().and_then(|text| text.parse().ok()) {
            Some(flag) => visitor.visit_bool(flag),
            None => self.deserialize_any(visitor),
        }
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, E> {
        visitor.visit_some(self)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &str, visitor: V) -> Result<V::Value, E> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_enum<V: Visitor<'de>>(self, _: &str, _: Names, visitor: V) -> Result<V::Value, E> {
        visitor.visit_enum(self.0.to_text().into_deserializer())
    }

    #[inline]
    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, E> {
        match self.0 {
            Key::Borrowed(text) | Key::ScalarAsText(text) => visitor.visit_borrowed_str(text),
            _ => self.deserialize_any(visitor),
        }
    }

    fn deserialize_string<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, E> {
        self.deserialize_str(visitor)
    }

    #[inline]
    fn deserialize_identifier<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, E> {
        self.deserialize_str(visitor)
    }

    serde::forward_to_deserialize_any! {
        char bytes byte_buf unit unit_struct seq tuple tuple_struct map struct ignored_any
    }
}
