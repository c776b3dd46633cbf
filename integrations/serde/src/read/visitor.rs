//! The visitor that reads any struct into its draft. It is compiled for each struct, so it is a thin shell.

use super::keys::next_field;
use super::layout::{Form, Read, Sensitivity};
use super::progress::Progress;
use super::unknown::UnknownKeys;

use selfsame_core::gate::routes::{build_out_of_line, build_with_report};

use crate::secret::{conceal, note_secret_read};
use core::{fmt, marker::PhantomData, mem};
use serde::de::{self, DeserializeSeed, Deserializer, Error as _, MapAccess, SeqAccess, Visitor};

/// `Deserialize` for a struct with `N` fields to read.
#[inline]
pub fn read_struct<'de, R: Read<'de, V>, V, const N: usize, D: Deserializer<'de>>(source: D) -> Result<V, D::Error> {
    let layout = R::LAYOUT;
    let visitor = Struct::<R, V, N>(PhantomData);
    // The conditions are constant, so only one of these is ever compiled for a type.
    if const { matches!(R::LAYOUT.form, Form::Named) } {
        source.deserialize_struct(layout.name, layout.keys, visitor)
    } else if const { matches!(R::LAYOUT.form, Form::Open) } {
        #[cfg(feature = "std")]
        if super::declared::is_wanted::<D>() {
            super::declared::announce::<R, V>();
            return source.deserialize_struct(layout.name, layout.keys, visitor);
        }
        source.deserialize_map(visitor)
    } else if const { matches!(R::LAYOUT.form, Form::Tuple) } {
        source.deserialize_tuple_struct(layout.name, N, visitor)
    } else {
        source.deserialize_unit_struct(layout.name, visitor)
    }
}

/// `Deserialize` for a struct that is written as its one field.
#[inline]
pub fn read_transparent<'de, R: Read<'de, V>, V, D: Deserializer<'de>>(source: D) -> Result<V, D::Error> {
    // To `load_text` a newtype is not plain text, so there it makes itself known.
    #[cfg(feature = "std")]
    if crate::scope::is_text::<D::Error>() {
        return source.deserialize_newtype_struct("", Newtype::<R, V>(PhantomData));
    }
    Newtype::<R, V>(PhantomData).visit_newtype_struct(source)
}

struct Newtype<R, V>(PhantomData<(R, V)>);

impl<'de, R: Read<'de, V>, V> Visitor<'de> for Newtype<R, V> {
    type Value = V;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(R::LAYOUT.expecting)
    }

    #[inline]
    fn visit_newtype_struct<D: Deserializer<'de>>(self, source: D) -> Result<V, D::Error> {
        let is_secret = const { matches!(R::LAYOUT.fields[0].sensitivity, Sensitivity::Secret) };
        let mut draft = R::start();
        match draft.read(0, source) {
            Ok(()) if is_secret => note_secret_read(),
            Ok(()) => {}
            Err(error) => return Err(if is_secret { conceal(error, "") } else { error }),
        }
        finish_by(draft, &mut Progress::new(R::LAYOUT, &mut []), true)
    }
}

/// Passes the gate, which adds its own violations to those of the reading.
pub(crate) fn finish<'de, R: Read<'de, V>, V, E: de::Error>(draft: R, progress: &mut Progress<'_>) -> Result<V, E> {
    finish_by(draft, progress, false)
}

/// A map, which is how most structs are read, has the gate `inline`. That gains 3% in the benchmark `Deserialize`.
#[inline(always)]
fn finish_by<'de, R: Read<'de, V>, V, E: de::Error>(
    mut draft: R,
    progress: &mut Progress<'_>,
    inline: bool,
) -> Result<V, E> {
    // What a default or a rule may read for itself is no part of a patch.
    #[cfg(feature = "std")]
    let _scope = crate::stash::leave_patch::<E>();
    let report = mem::take(&mut progress.report);
    draft.fall_back(&report);
    match if inline { build_with_report(draft, report) } else { build_out_of_line(draft, report) } {
        Ok(value) => Ok(value),
        Err(error) => Err(progress.refused(error)),
    }
}

/// Reads one field into the draft.
pub(crate) struct FieldSeed<'a, R, V>(pub &'a mut R, pub usize, pub PhantomData<V>);

impl<'de, R: Read<'de, V>, V> DeserializeSeed<'de> for FieldSeed<'_, R, V> {
    type Value = ();

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, source: D) -> Result<(), D::Error> {
        #[cfg(feature = "std")]
        if const { !R::LAYOUT.guarded.is_empty() } && R::LAYOUT.guarded.contains(&self.1) && crate::stash::is_patching()
        {
            return super::guarded::read(self.0, self.1, source);
        }
        self.0.read(self.1, source)
    }
}

struct Struct<R, V, const N: usize>(PhantomData<(R, V)>);

impl<'de, R: Read<'de, V>, V, const N: usize> Visitor<'de> for Struct<R, V, N> {
    type Value = V;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(R::LAYOUT.expecting)
    }

    #[inline]
    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<V, A::Error> {
        if const { matches!(R::LAYOUT.form, Form::Tuple | Form::Unit) } {
            return Err(A::Error::invalid_type(de::Unexpected::Map, &self));
        }
        let mut given = [false; N];
        let mut progress = Progress::new(R::LAYOUT, &mut given);
        let mut draft = R::start();
        if const { matches!(R::LAYOUT.form, Form::Open) } {
            draft.read_open(UnknownKeys::<_, V>::new(map, &mut progress))?;
        } else {
            while let Some(field) = next_field::<R, V, A>(&mut progress, &mut map)? {
                if let Err(error) = map.next_value_seed(FieldSeed(&mut draft, field, PhantomData)) {
                    progress.bad_value(field, error)?;
                }
            }
        }
        let mut field = 0;
        while field < N {
            if !R::LAYOUT.fields[field].need.may_be_absent() && !progress.is_given(field) && !draft.absent(field) {
                progress.missing(field)?;
            }
            field += 1;
        }
        finish_by(draft, &mut progress, true)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<V, A::Error> {
        if const { matches!(R::LAYOUT.form, Form::Open | Form::Unit) } {
            return Err(A::Error::invalid_type(de::Unexpected::Seq, &self));
        }
        let mut given = [false; N];
        let mut progress = Progress::new(R::LAYOUT, &mut given);
        let mut draft = R::start();
        progress
            .read_items(&mut |field| Ok(seq.next_element_seed(FieldSeed(&mut draft, field, PhantomData))?.is_some()))?;
        finish(draft, &mut progress)
    }

    fn visit_unit<E: de::Error>(self) -> Result<V, E> {
        if const { matches!(R::LAYOUT.form, Form::Unit) } {
            finish(R::start(), &mut Progress::new(R::LAYOUT, &mut []))
        } else {
            Err(E::invalid_type(de::Unexpected::Unit, &self))
        }
    }
}
