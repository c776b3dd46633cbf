//! Reading one field: what generated code calls in place of `Deserialize`, or around it.

use crate::payload::raise;
use crate::secret::{conceal, note_secret_read};
use alloc::borrow::Cow;
use core::fmt;
use selfsame_core::Error;
use selfsame_core::error::ErrorExt as _;
use serde::de::{self, Deserialize, Deserializer, Visitor};

/// A twin of `Deserialize`, so that a field type without it gets one error, which names the way out.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not implement `Deserialize`, so this field cannot be read",
    label = "the type of this field",
    note = "add `#[value(derive(Deserialize))]` to that type, turn on its crate's `serde` feature, or mark the field `#[serde(with = \"…\")]` or `#[serde(skip)]`"
)]
pub trait FieldRead<'de>: Sized {
    fn read<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error>;

    /// The value of a type that reads as an option, when its key is absent.
    fn none() -> Option<Self>;
}

#[diagnostic::do_not_recommend]
impl<'de, T: Deserialize<'de>> FieldRead<'de> for T {
    #[inline]
    fn read<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        T::deserialize(source)
    }

    fn none() -> Option<Self> {
        none()
    }
}

/// The value of a type that reads as an option, when its key is absent.
pub fn none<'de, T: Deserialize<'de>>() -> Option<T> {
    T::deserialize(Absent).ok()
}

/// A value that is left out, which only an option takes.
pub(crate) struct Absent;

impl<'de> Deserializer<'de> for Absent {
    type Error = de::value::Error;

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, Self::Error> {
        Err(de::Error::custom(""))
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Self::Error> {
        visitor.visit_none()
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf unit unit_struct
        newtype_struct seq tuple tuple_struct map struct enum identifier ignored_any
    }
}

/// `#[serde(borrow)]` on a `Cow<str>`.
pub fn borrow_text<'de: 'a, 'a, D: Deserializer<'de>>(source: D) -> Result<Cow<'a, str>, D::Error> {
    #[derive(serde::Deserialize)]
    #[serde(transparent)]
    struct Text<'a>(#[serde(borrow)] Cow<'a, str>);

    Text::deserialize(source).map(|text| text.0)
}

/// `#[serde(borrow)]` on a `Cow<[u8]>`.
pub fn borrow_bytes<'de: 'a, 'a, D: Deserializer<'de>>(source: D) -> Result<Cow<'a, [u8]>, D::Error> {
    #[derive(serde::Deserialize)]
    #[serde(transparent)]
    struct Bytes<'a>(#[serde(borrow)] Cow<'a, [u8]>);

    Bytes::deserialize(source).map(|bytes| bytes.0)
}

/// The result of reading a secret that is no field of a struct.
pub fn concealed<T, E: de::Error>(result: Result<T, E>) -> Result<T, E> {
    result.inspect(|_| note_secret_read()).map_err(|error| conceal(error, ""))
}

/// The error of `#[serde(try_from)]`.
pub fn unconvertible<E: de::Error>(error: impl fmt::Display) -> E {
    raise(Error::single("coerce", alloc::format!("{error}")))
}
