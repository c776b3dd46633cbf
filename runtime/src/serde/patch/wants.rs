//! What a type asks a format for, found by letting it ask.

use core::cell::Cell;
use serde::de::{self, DeserializeOwned, Deserializer, Visitor, value};

/// A way to read a `T`. The draft of a struct has one for the field at position `N`, if that has `deserialize_with`.
pub trait ReadWith<T, const N: usize> {
    fn read<'de, D: Deserializer<'de>>(source: D) -> Result<T, D::Error>;
}

/// By `Deserialize`.
pub struct Plain;

impl<T: DeserializeOwned> ReadWith<T, 0> for Plain {
    fn read<'de, D: Deserializer<'de>>(source: D) -> Result<T, D::Error> {
        T::deserialize(source)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wants {
    /// Nothing that an object could give.
    Leaf,
    /// serde_json's `RawValue`.
    Raw,
    /// A struct with these fields, or an enum with these variants.
    Names(&'static [&'static str]),
    Map,
    Any,
}

pub(super) fn wants<R: ReadWith<T, N>, T, const N: usize>() -> Wants {
    let wants = Cell::new(Wants::Leaf);
    drop(R::read(Asked(&wants, 0)));
    wants.get()
}

/// Counts the options and newtypes on the way, since a type can recurse through those alone.
struct Asked<'a>(&'a Cell<Wants>, u8);

macro_rules! answers {
    ($($($method:ident)+ : $parameters:tt => $wants:expr;)*) => {$($(
        answers!(@one $method $parameters $wants);
    )+)*};
    (@one $method:ident ($($name:tt: $ty:ty),*) $wants:expr) => {
        fn $method<V: Visitor<'de>>(self, $($name: $ty,)* _: V) -> Result<V::Value, value::Error> {
            self.0.set($wants);
            Err(de::Error::custom(""))
        }
    };
}

impl<'de> Deserializer<'de> for Asked<'_> {
    type Error = value::Error;

    answers! {
        deserialize_any deserialize_ignored_any: () => Wants::Any;
        deserialize_map: () => Wants::Map;
        deserialize_struct deserialize_enum: (name: &'static str, names: &'static [&'static str]) =>
            if name.starts_with('$') { Wants::Leaf } else { Wants::Names(names) };
        deserialize_bool deserialize_char deserialize_str deserialize_string deserialize_bytes deserialize_byte_buf
        deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64 deserialize_i128 deserialize_f32 deserialize_f64
        deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64 deserialize_u128 deserialize_unit deserialize_seq
        deserialize_identifier: () => Wants::Leaf;
        deserialize_unit_struct: (_: &'static str) => Wants::Leaf;
        deserialize_tuple: (_: usize) => Wants::Leaf;
        deserialize_tuple_struct: (_: &'static str, _: usize) => Wants::Leaf;
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, value::Error> {
        if self.1 > 32 { self.deserialize_any(visitor) } else { visitor.visit_some(Self(self.0, self.1 + 1)) }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value, value::Error> {
        if name == super::raw::RAW {
            self.0.set(Wants::Raw);
            return Err(de::Error::custom(""));
        }
        if self.1 > 32 { self.deserialize_any(visitor) } else { visitor.visit_newtype_struct(Self(self.0, self.1 + 1)) }
    }
}
