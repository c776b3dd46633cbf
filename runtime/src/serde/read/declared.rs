//! The keys that a struct declares, by which `load_text` splits those of a form.
//!
//! Only a flattened type knows its own, so it is asked. Serde passes on no list that is made at run time, so this
//! one is kept for each thread.

use super::layout::{Collect, Read};
use crate::serde::Names;
use crate::serde::refused::{Text, is_from};
use crate::serde::wants::{Asked, Wants, wants};
use alloc::{borrow::Cow, vec::Vec};
use core::{any::type_name, cell::RefCell};
use serde::de::{Deserialize, Deserializer, Visitor, value};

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
    type_name::<D>() == type_name::<Asked<'_, Text>>()
}

/// Notes the keys of a flattened type.
pub(crate) fn ask<'de, T: Deserialize<'de>>() {
    if let Wants::Names(names) = wants::<Text, T>(|source| T::deserialize(source)) {
        FLATTENED.with_borrow_mut(|flattened| flattened.extend(names));
    }
}

struct Asking;

impl<'de, R> Collect<'de, R> for Asking {
    type Error = value::Error;

    fn collect<T: Deserialize<'de>>(self, _: &mut R) -> Result<Option<T>, value::Error> {
        ask::<T>();
        Ok(None)
    }
}
