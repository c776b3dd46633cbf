//! Merging into a struct that derives `Value`: the changes go into a draft, and clones fill the rest of it.

use super::leftovers::Leftovers;
use super::lens::Nullable;
use super::tape::Tape;
use crate::Error;
use crate::gate::Copier;
use crate::serde::carrier::raise;
use crate::serde::read::entries::{Seed, skip};
use crate::serde::read::layout::{Form, Need, Read};
use crate::serde::read::progress::{Progress, refuse_value};
use crate::serde::read::visitor::{absent, finish};
use alloc::{string::String, vec, vec::Vec};
use core::{fmt, marker::PhantomData};
use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

/// A draft that a patch can be applied to. Fields are counted as in `Read`.
pub trait Merge<V> {
    fn clear(&mut self, field: usize);

    fn merge<'de, D: Deserializer<'de>>(&mut self, old: Option<&V>, field: usize, patch: D) -> Result<(), D::Error>;

    /// Merges the keys that no field claims.
    fn merge_open(&mut self, _old: Option<&V>, _: &mut Leftovers<'_>) {}
}

pub trait Draft<V>: for<'de> Read<'de, V> + Merge<V> + Copier<V> {}

impl<R: for<'de> Read<'de, V> + Merge<V> + Copier<V>, V> Draft<V> for R {}

/// `is_whole` says that this is the value given to `patch`. No array stands for that if its fields have names.
pub fn merge_struct<'de, R: Draft<V>, V, D: Deserializer<'de>>(
    old: Option<&V>,
    patch: D,
    is_whole: bool,
) -> Result<V, D::Error> {
    let layout = R::LAYOUT;
    let takes_lists = layout.form == Form::Tuple || (layout.form == Form::Named && !is_whole);
    let mut merger = Merger {
        draft: R::start(),
        old,
        takes_lists,
        progress: Progress::new(layout),
        named: vec![Named::No; layout.fields.len()],
    };
    match layout.form {
        Form::Named => patch.deserialize_struct(layout.name, layout.keys, merger),
        Form::Open => patch.deserialize_map(merger),
        Form::Tuple => patch.deserialize_tuple_struct(layout.name, layout.fields.len(), merger),
        Form::Unit => patch.deserialize_unit_struct(layout.name, merger),
        Form::Transparent => {
            let result = merger.draft.merge(old, 0, patch);
            merger.note(0, result.map(Some))?;
            merger.finish()
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Named {
    No,
    Null,
    Value,
}

struct Merger<'a, R, V> {
    draft: R,
    old: Option<&'a V>,
    takes_lists: bool,
    progress: Progress,
    named: Vec<Named>,
}

/// Merges into one field.
struct Change<'a, R, V>(&'a mut R, Option<&'a V>, usize);

impl<'de, R: Draft<V>, V> DeserializeSeed<'de> for Change<'_, R, V> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, patch: D) -> Result<(), D::Error> {
        self.0.merge(self.1, self.2, patch)
    }
}

impl<R: Draft<V>, V> Merger<'_, R, V> {
    fn note<E: de::Error>(&mut self, field: usize, result: Result<Option<()>, E>) -> Result<(), E> {
        self.named[field] = if matches!(result, Ok(None)) { Named::Null } else { Named::Value };
        result.map(drop).or_else(|error| self.progress.bad_value(field, error).map(drop))
    }

    fn finish<E: de::Error>(mut self) -> Result<V, E> {
        if let Some(old) = self.old {
            self.draft = self.draft.fill(old);
        }
        for (field, named) in self.named.into_iter().enumerate() {
            if named == Named::Null || (named == Named::No && self.old.is_none()) {
                self.draft.clear(field);
                absent::<R, V, E>(&mut self.draft, &mut self.progress, field)?;
            }
        }
        finish(self.draft, &mut self.progress)
    }

    fn unclaimed<'de, A: MapAccess<'de>>(&mut self, key: &str, map: &mut A, kept: &mut Tape) -> Result<(), A::Error> {
        let layout = R::LAYOUT;
        let error = match layout.form {
            _ if layout.reserved.contains(&key) => refuse_value(map, raise(Error::unsettable()))?,
            _ if layout.tag == Some(key) => return skip(map, &mut self.progress),
            _ if layout.deny_unknown => {
                let settable =
                    (0..layout.keys.len()).filter(|position| !layout.guarded.contains(&layout.field_at(*position)));
                refuse_value(map, raise(Error::unknown(key, settable.map(|position| layout.keys[position]))))?
            }
            Form::Open => match map.next_value_seed(Tape::recorder(None)) {
                Ok(value) => return kept.add_entry(key, value.root()).map_err(raise),
                Err(error) => error,
            },
            _ => return skip(map, &mut self.progress),
        };
        self.progress.bad_key(key, error)
    }
}

impl<'de, R: Draft<V>, V> Visitor<'de> for Merger<'_, R, V> {
    type Value = V;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if matches!(R::LAYOUT.form, Form::Named | Form::Open) {
            "a map of fields"
        } else {
            R::LAYOUT.expecting
        })
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<V, A::Error> {
        let (layout, mut kept) = (R::LAYOUT, Tape::empty_object());
        if !matches!(layout.form, Form::Named | Form::Open) {
            return Err(de::Error::invalid_type(de::Unexpected::Map, &self));
        }
        loop {
            let key = match map.next_key::<String>() {
                Ok(Some(key)) => key,
                Ok(None) => break,
                Err(error) => {
                    self.progress.bad_input(error)?;
                    continue;
                }
            };
            let Some(position) = R::position(&key) else {
                self.unclaimed(&key, &mut map, &mut kept)?;
                continue;
            };
            let field = layout.field_at(position);
            if self.named[field] != Named::No {
                self.progress.repeated(field, &mut map)?;
                continue;
            }
            self.progress.aliases.extend((position != field).then_some(position));
            if layout.guarded.contains(&field) {
                self.named[field] = Named::Value;
                self.progress.bad_field(field, raise::<A::Error>(Error::unsettable()), Error::unsettable())?;
                skip(&mut map, &mut self.progress)?;
            } else {
                let result = map.next_value_seed(Nullable(Change(&mut self.draft, self.old, field)));
                self.note(field, result)?;
            }
        }
        if layout.form == Form::Open {
            let mut leftovers = Leftovers::new(kept.root());
            self.draft.merge_open(self.old, &mut leftovers);
            leftovers.errors.into_iter().try_for_each(|error| self.progress.bad_input::<A::Error>(raise(error)))?;
        }
        self.finish()
    }

    /// An array replaces the value, but for the fields that no patch may change.
    fn visit_seq<A: SeqAccess<'de>>(mut self, mut items: A) -> Result<V, A::Error> {
        let layout = R::LAYOUT;
        if !self.takes_lists {
            return Err(de::Error::invalid_type(de::Unexpected::Seq, &self));
        }
        for field in 0..layout.fields.len() {
            match items.next_element_seed(Seed(&mut self.draft, field, PhantomData)) {
                Ok(None) if layout.guarded.contains(&field) => {}
                Ok(None) if layout.fields[field].1 != Need::Default => {
                    self.named[field] = Named::Value;
                    self.progress.bad_field(field, raise::<A::Error>(Error::missing()), Error::missing())?;
                }
                result => self.note(field, result)?,
            }
        }
        self.finish()
    }

    fn visit_unit<E: de::Error>(self) -> Result<V, E> {
        if R::LAYOUT.form == Form::Unit { self.finish() } else { Err(E::invalid_type(de::Unexpected::Unit, &self)) }
    }
}
