//! A wrapper whose values depend on the type that is asked for, at any depth. It also logs each request.
//!
//! A `String` gains a `!` and a `u16` is doubled. So it shows if a reader goes round the wrapper, or through it twice.

use serde::de::{Deserialize, DeserializeSeed, Deserializer, EnumAccess, Error, MapAccess, SeqAccess};
use serde::de::{VariantAccess, Visitor};
use std::{cell::RefCell, fmt};

/// Wraps a deserializer, and in turn each visitor, seed and access that passes between it and the reader.
pub struct Altering<T>(pub T);

thread_local!(static REQUESTS: RefCell<Vec<&'static str>> = const { RefCell::new(Vec::new()) });

/// The methods of `Deserializer` that `read` calls on the wrapper, in order.
pub fn requests<T>(read: impl FnOnce() -> T) -> Vec<&'static str> {
    REQUESTS.take();
    read();
    REQUESTS.take()
}

fn log(method: &'static str) {
    REQUESTS.with_borrow_mut(|requests| requests.push(method));
}

macro_rules! forward_requests {
    ($($method:ident($($argument:ident: $ty:ty),*))*) => {$(
        fn $method<V: Visitor<'de>>(self, $($argument: $ty,)* visitor: V) -> Result<V::Value, D::Error> {
            log(stringify!($method));
            self.0.$method($($argument,)* Altering(visitor))
        }
    )*};
}

type Names = &'static [&'static str];

impl<'de, D: Deserializer<'de>> Deserializer<'de> for Altering<D> {
    type Error = D::Error;

    fn deserialize_string<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, D::Error> {
        log("deserialize_string");
        visitor.visit_string(String::deserialize(self.0)? + "!")
    }

    fn deserialize_u16<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, D::Error> {
        log("deserialize_u16");
        visitor.visit_u16(u16::deserialize(self.0)?.wrapping_mul(2))
    }

    forward_requests! {
        deserialize_any() deserialize_bool() deserialize_char() deserialize_str() deserialize_f32() deserialize_f64()
        deserialize_i8() deserialize_i16() deserialize_i32() deserialize_i64() deserialize_i128()
        deserialize_u8() deserialize_u32() deserialize_u64() deserialize_u128()
        deserialize_bytes() deserialize_byte_buf() deserialize_option() deserialize_unit() deserialize_seq()
        deserialize_map() deserialize_identifier() deserialize_ignored_any() deserialize_tuple(length: usize)
        deserialize_unit_struct(name: &'static str) deserialize_newtype_struct(name: &'static str)
        deserialize_tuple_struct(name: &'static str, length: usize)
        deserialize_struct(name: &'static str, fields: Names) deserialize_enum(name: &'static str, variants: Names)
    }
}

macro_rules! forward_visits {
    ($($method:ident($($value:ident: $ty:ty)?))*) => {$(
        fn $method<E: Error>(self, $($value: $ty)?) -> Result<V::Value, E> {
            self.0.$method($($value)?)
        }
    )*};
}

impl<'de, V: Visitor<'de>> Visitor<'de> for Altering<V> {
    type Value = V::Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.expecting(f)
    }

    forward_visits! {
        visit_bool(it: bool) visit_i64(it: i64) visit_u64(it: u64) visit_i128(it: i128) visit_u128(it: u128)
        visit_f64(it: f64) visit_str(it: &str) visit_borrowed_str(it: &'de str) visit_bytes(it: &[u8])
        visit_borrowed_bytes(it: &'de [u8]) visit_none() visit_unit()
    }

    fn visit_some<D: Deserializer<'de>>(self, source: D) -> Result<V::Value, D::Error> {
        self.0.visit_some(Altering(source))
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, source: D) -> Result<V::Value, D::Error> {
        self.0.visit_newtype_struct(Altering(source))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, access: A) -> Result<V::Value, A::Error> {
        self.0.visit_seq(Altering(access))
    }

    fn visit_map<A: MapAccess<'de>>(self, access: A) -> Result<V::Value, A::Error> {
        self.0.visit_map(Altering(access))
    }

    fn visit_enum<A: EnumAccess<'de>>(self, access: A) -> Result<V::Value, A::Error> {
        self.0.visit_enum(Altering(access))
    }
}

impl<'de, S: DeserializeSeed<'de>> DeserializeSeed<'de> for Altering<S> {
    type Value = S::Value;

    fn deserialize<D: Deserializer<'de>>(self, source: D) -> Result<S::Value, D::Error> {
        self.0.deserialize(Altering(source))
    }
}

impl<'de, A: SeqAccess<'de>> SeqAccess<'de> for Altering<A> {
    type Error = A::Error;

    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, A::Error> {
        self.0.next_element_seed(Altering(seed))
    }
}

impl<'de, A: MapAccess<'de>> MapAccess<'de> for Altering<A> {
    type Error = A::Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, A::Error> {
        self.0.next_key_seed(Altering(seed))
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, A::Error> {
        self.0.next_value_seed(Altering(seed))
    }
}

impl<'de, A: EnumAccess<'de>> EnumAccess<'de> for Altering<A> {
    type Error = A::Error;
    type Variant = Altering<A::Variant>;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self::Variant), A::Error> {
        self.0.variant_seed(Altering(seed)).map(|(name, content)| (name, Altering(content)))
    }
}

impl<'de, A: VariantAccess<'de>> VariantAccess<'de> for Altering<A> {
    type Error = A::Error;

    fn unit_variant(self) -> Result<(), A::Error> {
        self.0.unit_variant()
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, A::Error> {
        self.0.newtype_variant_seed(Altering(seed))
    }

    fn tuple_variant<V: Visitor<'de>>(self, length: usize, visitor: V) -> Result<V::Value, A::Error> {
        self.0.tuple_variant(length, Altering(visitor))
    }

    fn struct_variant<V: Visitor<'de>>(self, fields: Names, visitor: V) -> Result<V::Value, A::Error> {
        self.0.struct_variant(fields, Altering(visitor))
    }
}
