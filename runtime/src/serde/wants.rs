//! What a type asks a format for, found by letting it ask.

use super::Names;
use core::{cell::Cell, marker::PhantomData};
use serde::de::{self, Deserializer, Visitor, value};

type Outcome<T> = Result<T, value::Error>;

/// The name under which serde_json passes the text of a `RawValue` through serde.
pub(super) const RAW: &str = "$serde_json::private::RawValue";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wants {
    /// Nothing that an object could give.
    Leaf,
    /// serde_json's `RawValue`.
    Raw,
    /// A struct with these fields, or an enum with these variants.
    Names(Names),
    Map,
    Any,
}

/// `M` says on whose behalf the type is asked.
pub(super) fn wants<M, T>(read: impl FnOnce(Asked<'_, M>) -> Outcome<T>) -> Wants {
    let wants = Cell::new(Wants::Leaf);
    drop(read(Asked(&wants, 0, PhantomData)));
    wants.get()
}

/// Counts the options and newtypes on the way, since a type can recurse through those alone.
pub(super) struct Asked<'a, M>(&'a Cell<Wants>, u8, PhantomData<M>);

impl<M> Asked<'_, M> {
    fn inside(self) -> Self {
        Self(self.0, self.1 + 1, PhantomData)
    }
}

macro_rules! answers {
    ($($($method:ident)+ : $parameters:tt => $wants:expr;)*) => {$($(
        answers!(@one $method $parameters $wants);
    )+)*};
    (@one $method:ident ($($name:tt: $ty:ty),*) $wants:expr) => {
        fn $method<V: Visitor<'de>>(self, $($name: $ty,)* _: V) -> Outcome<V::Value> {
            self.0.set($wants);
            Err(de::Error::custom(""))
        }
    };
}

impl<'de, M> Deserializer<'de> for Asked<'_, M> {
    type Error = value::Error;

    answers! {
        deserialize_any deserialize_ignored_any: () => Wants::Any;
        deserialize_map: () => Wants::Map;
        deserialize_struct deserialize_enum: (name: &str, names: Names) =>
            if name.starts_with('$') { Wants::Leaf } else { Wants::Names(names) };
        deserialize_bool deserialize_char deserialize_str deserialize_string deserialize_bytes deserialize_byte_buf
        deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64 deserialize_i128 deserialize_f32 deserialize_f64
        deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64 deserialize_u128 deserialize_unit deserialize_seq
        deserialize_identifier: () => Wants::Leaf;
        deserialize_unit_struct: (_: &'static str) => Wants::Leaf;
        deserialize_tuple: (_: usize) => Wants::Leaf;
        deserialize_tuple_struct: (_: &str, _: usize) => Wants::Leaf;
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Outcome<V::Value> {
        if self.1 > 32 { self.deserialize_any(visitor) } else { visitor.visit_some(self.inside()) }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, name: &str, visitor: V) -> Outcome<V::Value> {
        if name == RAW {
            self.0.set(Wants::Raw);
            return Err(de::Error::custom(""));
        }
        if self.1 > 32 { self.deserialize_any(visitor) } else { visitor.visit_newtype_struct(self.inside()) }
    }
}
