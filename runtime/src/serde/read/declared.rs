//! The keys that a struct declares, by which `load_text` splits those of a form.
//!
//! Only a flattened type knows its own, so it is given a source that notes what it asks for. Serde passes on no list
//! that is made at run time, so this one is kept for each thread.

use super::layout::Read;
use super::unclaimed::Collect;
use crate::serde::refused::{Text, is_from};
use alloc::{borrow::Cow, vec::Vec};
use core::{any::type_name, cell::RefCell};
use serde::de::{self, Deserialize, Deserializer, Visitor, value};

type Names = &'static [&'static str];

std::thread_local! {
    static FLATTENED: RefCell<Vec<&'static str>> = const { RefCell::new(Vec::new()) };
}

/// Whether `D` has a use for the keys. Serde's buffer has none, even if it holds text.
#[inline]
pub(super) fn is_wanted<'de, D: Deserializer<'de>>() -> bool {
    is_asking::<D>() || is_from::<Text, D::Error>() && type_name::<D>().starts_with("selfsame::")
}

/// Reads a struct that takes any key, and tells the source which are declared.
pub(super) fn read<'de, R: Read<'de, V>, V, D: Deserializer<'de>>(
    source: D,
    visitor: impl Visitor<'de, Value = V>,
) -> Result<V, D::Error> {
    if const { !R::LAYOUT.has_rest } {
        drop(R::start().read_open(Asking));
    }
    let result = source.deserialize_struct(R::LAYOUT.name, R::LAYOUT.keys, visitor);
    if !is_asking::<D>() {
        FLATTENED.take();
    }
    result
}

/// The keys of the struct that has just asked for `fields`.
pub(crate) fn keys(fields: Names) -> Cow<'static, [&'static str]> {
    let flattened = FLATTENED.take();
    if flattened.is_empty() { fields.into() } else { [fields, &flattened].concat().into() }
}

#[inline]
pub(crate) fn is_asking<D>() -> bool {
    type_name::<D>() == type_name::<Asking>()
}

/// Notes the keys of a flattened type.
pub(crate) fn ask<'de, T: Deserialize<'de>>() {
    drop(T::deserialize(Asking));
}

struct Asking;

impl<'de, R> Collect<'de, R> for Asking {
    type Error = value::Error;

    fn collect<T: Deserialize<'de>>(self, _: &mut R) -> Result<Option<T>, value::Error> {
        ask::<T>();
        Ok(None)
    }
}

impl<'de> Deserializer<'de> for Asking {
    type Error = value::Error;

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, value::Error> {
        Err(de::Error::custom(""))
    }

    fn deserialize_struct<V: Visitor<'de>>(self, _: &str, names: Names, visitor: V) -> Result<V::Value, value::Error> {
        FLATTENED.with_borrow_mut(|flattened| flattened.extend(names));
        self.deserialize_any(visitor)
    }

    fn deserialize_enum<V: Visitor<'de>>(self, _: &str, names: Names, visitor: V) -> Result<V::Value, value::Error> {
        self.deserialize_struct("", names, visitor)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, value::Error> {
        visitor.visit_some(self)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &str, visitor: V) -> Result<V::Value, value::Error> {
        visitor.visit_newtype_struct(self)
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf unit unit_struct
        seq tuple tuple_struct map identifier ignored_any
    }
}
