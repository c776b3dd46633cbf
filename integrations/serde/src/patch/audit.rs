//! Whether an object names all of a type that does not serialize, so that it can replace the old value.
//!
//! The object is read once more. Each struct in it is offered, last, the names that it lacks. A visitor that asks for the
//! value of one would have left that field to its default. One that calls the name a duplicate knows it as an alias.

use super::one_entry::OneEntry;
use super::reading::ReadWith;
use super::tape::{Node, read::Reader};
use crate::Names;
use crate::read::key::Key;
use crate::stash::take_left_defaults;
use alloc::{string::String, vec::Vec};
use core::{any::type_name, cell::RefCell};
use selfsame_core::error::ErrorExt as _;
use selfsame_core::foreign;
use selfsame_core::{Error, Segment};
use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, Visitor, value};
use std::collections::HashSet;

type AuditResult<T> = Result<T, value::Error>;

/// Each alias that is found ends a reading.
const MOST_READINGS: usize = 64;

#[derive(Default)]
struct Findings {
    path: Vec<String>,
    /// The names that were offered and not taken, each with the place of its object.
    offered: HashSet<(usize, &'static str)>,
    verdict: Option<Error>,
}

pub(super) fn audit<R: ReadWith<T, N>, T, const N: usize>(object: Node<'_>) -> Result<(), Error> {
    let findings = RefCell::<Findings>::default();
    for _ in 0..MOST_READINGS {
        let known = findings.borrow().offered.len();
        findings.borrow_mut().path.clear();
        take_left_defaults();
        let is_read = R::read(Audited(object, &findings)).is_ok();
        findings.borrow_mut().verdict.take().map_or(Ok(()), Err)?;
        match is_read {
            true if !take_left_defaults() => return Ok(()),
            false if findings.borrow().offered.len() > known => {}
            _ => break,
        }
    }
    Err(unchecked())
}

fn unchecked() -> Error {
    Error::single(
        "type",
        "cannot be merged into: it does not serialize, and replacing it could lose what the patch does not name",
    )
}

#[derive(Clone, Copy)]
struct Audited<'a>(Node<'a>, &'a RefCell<Findings>);

impl Audited<'_> {
    fn refuse(self, error: Error) -> value::Error {
        let findings = &mut *self.1.borrow_mut();
        let placed = findings.path.iter().rfold(error, |error, key| error.below(&Segment::Field(key.clone())));
        findings.verdict.get_or_insert(placed);
        de::Error::custom("")
    }
}

macro_rules! leaves {
    ($($method:ident)*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> AuditResult<V::Value> {
            Reader(self.0).$method(visitor)
        }
    )*};
}

impl<'de> Deserializer<'de> for Audited<'de> {
    type Error = value::Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> AuditResult<V::Value> {
        // What serde does with its own buffer, for a tagged or an untagged enum, cannot be seen.
        let is_buffer =
            [foreign::is_serde_buffer, foreign::is_serde_tagged].iter().any(|is| is(type_name::<V::Value>()));
        match self.0.is_object() {
            true if is_buffer => visitor.visit_map(AuditedFields::new(self, &[])),
            true => Err(self.refuse(unchecked())),
            false => Reader(self.0).deserialize_any(visitor),
        }
    }

    fn deserialize_struct<V: Visitor<'de>>(self, _: &str, names: Names, visitor: V) -> AuditResult<V::Value> {
        if self.0.is_object() {
            visitor.visit_map(AuditedFields::new(self, names))
        } else {
            Reader(self.0).deserialize_any(visitor)
        }
    }

    fn deserialize_enum<V: Visitor<'de>>(self, _: &str, names: Names, visitor: V) -> AuditResult<V::Value> {
        if self.0.is_object() {
            visitor.visit_enum(OneEntry(AuditedFields::new(self, &[])))
        } else {
            Reader(self.0).deserialize_enum("", names, visitor)
        }
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> AuditResult<V::Value> {
        if self.0.is_null() { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &str, visitor: V) -> AuditResult<V::Value> {
        if self.0.is_raw() { Reader(self.0).deserialize_any(visitor) } else { visitor.visit_newtype_struct(self) }
    }

    leaves! {
        deserialize_ignored_any deserialize_f32 deserialize_f64 deserialize_i128 deserialize_u128
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 char str string bytes byte_buf unit unit_struct seq tuple tuple_struct map identifier
    }
}

/// The entries of an object that are not `null`, and then the names that it lacks.
struct AuditedFields<'a> {
    object: Audited<'a>,
    entries: alloc::vec::IntoIter<(&'a str, Node<'a>)>,
    names: core::slice::Iter<'static, &'static str>,
    next: (&'a str, Option<Node<'a>>),
}

impl<'a> AuditedFields<'a> {
    fn new(object: Audited<'a>, names: Names) -> Self {
        let entries: Vec<_> = object.0.entries().filter(|(_, value)| !value.is_null()).collect();
        Self { object, entries: entries.into_iter(), names: names.iter(), next: ("", None) }
    }
}

impl<'de> MapAccess<'de> for AuditedFields<'de> {
    type Error = value::Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> AuditResult<Option<S::Value>> {
        let Audited(object, findings) = self.object;
        let is_new = |name: &&'static str| {
            object.get(name).is_none() && !findings.borrow().offered.contains(&(object.place(), name))
        };
        self.next = if let Some((key, value)) = self.entries.next() {
            (key, Some(value))
        } else if let Some(name) = self.names.by_ref().copied().find(is_new) {
            findings.borrow_mut().offered.insert((object.place(), name));
            (name, None)
        } else {
            return Ok(None);
        };
        seed.deserialize(Key::Borrowed(self.next.0).replay()).map(Some)
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> AuditResult<S::Value> {
        let ((key, value), findings) = (self.next, self.object.1);
        findings.borrow_mut().path.push(key.into());
        let result = match value {
            Some(value) => seed.deserialize(Audited(value, findings)),
            None => Err(self
                .object
                .refuse(Error::single("missing", "is required in a patch, since its old value cannot be kept"))),
        };
        findings.borrow_mut().path.pop();
        result
    }
}
