//! Merging into a struct that derives `Value`: the changes go into a draft, and clones fill the rest of it.

use super::strategy::Nullable;
use super::tape::Tape;
use super::tape::record::{Recorder, TypeRun};
use super::unknown::UnknownEntries;
use crate::payload::raise;
use crate::read::AnyKey;
use selfsame_core::Error;
use selfsame_core::error::ErrorExt as _;
use selfsame_core::foreign::Format;
use selfsame_core::gate::Copier;

use crate::read::layout::{Collect, Form, Need, Read};
use crate::read::progress::{Progress, refuse_value};
use crate::read::visitor::{FieldSeed, finish};
use crate::scope;
use alloc::{boxed::Box, vec, vec::Vec};
use core::{fmt, marker::PhantomData};
use serde::de::{self, Deserialize, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

/// A draft that a patch can be applied to. Fields are counted as in `Read`.
pub trait Merge<V> {
    fn clear(&mut self, field: usize);

    /// Gives `None` to a `required` field that is an `Option`, and tells whether it is one.
    fn set_none(&mut self, _field: usize) -> bool {
        false
    }

    fn merge<'de, D: Deserializer<'de>>(&mut self, old: Option<&V>, field: usize, patch: D) -> Result<(), D::Error>;

    /// Merges the keys that name no field.
    fn merge_open(&mut self, _old: Option<&V>, _: &mut UnknownEntries<'_>) {}
}

pub trait Draft<V>: for<'de> Read<'de, V> + Merge<V> + Copier<V> {}

impl<R: for<'de> Read<'de, V> + Merge<V> + Copier<V>, V> Draft<V> for R {}

/// Asks for a map whose values may each be `null`.
///
/// A format that does not describe itself would take the start of each value for the mark of an option. Such a format
/// is binary, and fails when it is asked for any value.
pub(super) fn ask_for_map<'de, D: Deserializer<'de>, V: Visitor<'de>>(
    patch: D,
    visitor: V,
) -> Result<V::Value, D::Error> {
    if scope::with(|scope| scope.is_binary && scope.format == Format::Unknown) {
        patch.deserialize_any(visitor)
    } else {
        patch.deserialize_map(visitor)
    }
}

/// `is_whole` says that this is the value given to `patch`. No array stands for that if its fields have names.
pub fn merge_struct<'de, R: Draft<V>, V, D: Deserializer<'de>>(
    old: Option<&V>,
    patch: D,
    is_whole: bool,
) -> Result<V, D::Error> {
    let layout = R::LAYOUT;
    let takes_lists = layout.form == Form::Tuple || (layout.form == Form::Named && !is_whole);
    let mut given = vec![false; layout.fields.len()];
    // It is moved through many frames for each level of the patch, and a draft can be large.
    let mut merger = Box::new(Merger {
        draft: R::start(),
        old,
        takes_lists,
        progress: Progress::new(layout, &mut given),
        named: vec![Named::No; layout.fields.len()],
    });
    match layout.form {
        Form::Named => patch.deserialize_struct(layout.name, layout.keys, merger),
        Form::Open => ask_for_map(patch, merger),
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
    progress: Progress<'a>,
    named: Vec<Named>,
}

/// Merges into one field.
struct FieldChange<'a, R, V>(&'a mut R, Option<&'a V>, usize);

impl<'de, R: Draft<V>, V> DeserializeSeed<'de> for FieldChange<'_, R, V> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, patch: D) -> Result<(), D::Error> {
        self.0.merge(self.1, self.2, patch)
    }
}

impl<R: Draft<V>, V> Merger<'_, R, V> {
    fn note<E: de::Error>(&mut self, field: usize, result: Result<Option<()>, E>) -> Result<(), E> {
        self.named[field] = if matches!(result, Ok(None)) { Named::Null } else { Named::Value };
        result.map(drop).or_else(|error| self.progress.bad_value(field, error))
    }

    #[expect(clippy::boxed_local, reason = "the caller need not copy the draft to its stack")]
    fn finish<E: de::Error>(mut self: Box<Self>) -> Result<V, E> {
        if let Some(old) = self.old {
            self.draft = self.draft.fill(old);
        }
        for (field, named) in self.named.into_iter().enumerate() {
            if named == Named::Null || (named == Named::No && self.old.is_none()) {
                self.draft.clear(field);
                let is_filled = R::LAYOUT.fields[field].need.may_be_absent()
                    || self.draft.absent(field)
                    || (named == Named::Null && self.draft.set_none(field));
                if !is_filled {
                    self.progress.missing(field)?;
                }
            }
        }
        finish(self.draft, &mut self.progress)
    }

    fn unknown<'de, A: MapAccess<'de>>(&mut self, key: &str, map: &mut A, kept: &mut Tape) -> Result<(), A::Error> {
        let layout = R::LAYOUT;
        let error = match layout.form {
            _ if layout.reserved.contains(&key) => refuse_value(map, raise(Error::unsettable()))?,
            _ if layout.tag == Some(key) => return self.progress.skip_value(map),
            _ if layout.deny_unknown => {
                let settable =
                    (0..layout.keys.len()).filter(|position| !layout.guarded.contains(&layout.field_at(*position)));
                refuse_value(map, raise(Error::unknown(key, settable.map(|position| layout.keys[position]))))?
            }
            Form::Open => {
                let run: TypeRun<'_> = &|source| drop(R::start().read_open(UnknownType(source)));
                match map.next_value_seed(Recorder::typed(run, Some(key))) {
                    Ok(value) => return kept.add_entry(key, value.root()).map_err(raise),
                    Err(error) => error,
                }
            }
            _ => return self.progress.skip_value(map),
        };
        self.progress.bad_key(key, error)
    }
}

/// Hands a deserializer to the type that takes the unknown keys.
struct UnknownType<D>(D);

impl<'de, R, D: Deserializer<'de>> Collect<'de, R> for UnknownType<D> {
    type Error = D::Error;

    fn collect<T: Deserialize<'de>>(self, _: &mut R) -> Result<Option<T>, D::Error> {
        T::deserialize(self.0).map(Some)
    }
}

impl<'de, R: Draft<V>, V> Visitor<'de> for Box<Merger<'_, R, V>> {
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
            let key = match map.next_key_seed(AnyKey(layout)) {
                Ok(Some(key)) => key,
                Ok(None) => break,
                Err(error) => {
                    self.progress.bad_input(error)?;
                    continue;
                }
            };
            let Some(position) = layout.position_of(&key) else {
                self.unknown(&key.to_text(), &mut map, &mut kept)?;
                continue;
            };
            let field = match self.progress.claim(position) {
                Ok(field) => field,
                Err(field) => {
                    self.progress.repeated(field, &mut map)?;
                    continue;
                }
            };
            if layout.guarded.contains(&field) {
                self.named[field] = Named::Value;
                self.progress.bad_field(field, raise::<A::Error>(Error::unsettable()), Error::unsettable())?;
                self.progress.skip_value(&mut map)?;
            } else {
                let result = map.next_value_seed(Nullable(FieldChange(&mut self.draft, self.old, field)));
                self.note(field, result)?;
            }
        }
        if layout.form == Form::Open {
            let mut unknown = UnknownEntries::new(kept.root());
            self.draft.merge_open(self.old, &mut unknown);
            unknown.errors.into_iter().try_for_each(|error| self.progress.bad_input::<A::Error>(raise(error)))?;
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
            match items.next_element_seed(FieldSeed(&mut self.draft, field, PhantomData)) {
                Ok(None) if layout.guarded.contains(&field) => {}
                Ok(None) if layout.fields[field].need != Need::Default => {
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
