//! The visitor that reads any struct into its draft.

use super::entries::{Seed, next_unclaimed};
use super::layout::{Care, Form, Need, Read};
use super::progress::{Progress, refuse_value};
use super::unclaimed::Unclaimed;
use crate::Error;
use crate::gate::routes::resume;
#[cfg(feature = "std")]
use crate::serde::refused::{Patching, Text, is_from};
use crate::serde::secret::{conceal, set_key_secret};
use core::{fmt, marker::PhantomData};
use serde::de::{self, Deserializer, Error as _, MapAccess, SeqAccess, Visitor};

/// `Deserialize` for a struct with `N` fields to read.
#[inline]
pub fn read_struct<'de, R: Read<'de, V>, V, const N: usize, D: Deserializer<'de>>(source: D) -> Result<V, D::Error> {
    let (layout, visitor) = (R::LAYOUT, Struct::<R, V, N>(PhantomData));
    // The conditions are constant, so only one of these is ever compiled for a type.
    if const { matches!(R::LAYOUT.form, Form::Named) } {
        source.deserialize_struct(layout.name, layout.keys, visitor)
    } else if const { matches!(R::LAYOUT.form, Form::Open) } {
        // `load_text` splits keys by the names that are declared.
        #[cfg(feature = "std")]
        if super::declared::is_wanted::<D>() {
            return super::declared::read::<R, V, D>(source, visitor);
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
    if is_from::<Text, D::Error>() {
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
        let mut draft = R::start();
        let result = draft.read(0, source);
        if const { !matches!(R::LAYOUT.fields[0].2, Care::Plain) } {
            set_key_secret(true);
        }
        match result {
            Ok(()) => finish(draft, &mut Progress::new(R::LAYOUT)),
            Err(error) if R::LAYOUT.fields[0].2 == Care::Plain => Err(error),
            Err(error) => Err(conceal(error, "")),
        }
    }
}

/// Passes the gate, which adds its own violations to those of the reading.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn finish<'de, R: Read<'de, V>, V, E: de::Error>(mut draft: R, progress: &mut Progress) -> Result<V, E> {
    // What a default or a rule may read for itself is no part of a patch.
    #[cfg(feature = "std")]
    let _pause = is_from::<Patching, E>().then(crate::serde::patching::pause);
    let report = core::mem::take(&mut progress.report);
    draft.fall_back(&report);
    match resume(draft, report, core::convert::identity) {
        Ok(value) => Ok(value),
        Err(error) => Err(progress.refusal(error)),
    }
}

/// Deals with a field that the document does not have.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn absent<'de, R: Read<'de, V>, V, E: de::Error>(
    draft: &mut R,
    progress: &mut Progress,
    field: usize,
) -> Result<(), E> {
    if matches!(R::LAYOUT.fields[field].1, Need::Optional | Need::Default) || draft.absent(field) {
        return Ok(());
    }
    progress.bad_field(field, E::missing_field(R::LAYOUT.keys[field]), Error::missing())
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
        let (mut draft, mut seen, mut progress) = (R::start(), [false; N], Progress::new(R::LAYOUT));
        if const { matches!(R::LAYOUT.form, Form::Open) } {
            draft.read_open(Unclaimed::<_, V>::new(map, &mut seen, &mut progress))?;
        } else {
            while let Some(key) = next_unclaimed(&mut map, &mut draft, &mut seen, &mut progress)?
                && const { R::LAYOUT.deny_unknown }
            {
                let key = key.to_text();
                progress.bad_key(&key, refuse_value(&mut map, A::Error::unknown_field(&key, R::LAYOUT.keys))?)?;
            }
        }
        let mut field = 0;
        while field < N {
            if !seen[field] {
                absent::<R, V, A::Error>(&mut draft, &mut progress, field)?;
            }
            field += 1;
        }
        finish(draft, &mut progress)
    }

    #[inline]
    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<V, A::Error> {
        if const { matches!(R::LAYOUT.form, Form::Open | Form::Unit) } {
            return Err(A::Error::invalid_type(de::Unexpected::Seq, &self));
        }
        let (mut draft, mut progress, mut field) = (R::start(), Progress::new(R::LAYOUT), 0);
        while field < N {
            let need = R::LAYOUT.fields[field].1;
            let is_given = match seq.next_element_seed(Seed(&mut draft, field, PhantomData)) {
                Ok(item) => item.is_some(),
                Err(error) => progress.bad_value(field, error)?,
            };
            if !is_given && need != Need::Default {
                progress.bad_field(field, A::Error::invalid_length(field, &self), Error::missing())?;
            }
            field += 1;
        }
        finish(draft, &mut progress)
    }

    fn visit_unit<E: de::Error>(self) -> Result<V, E> {
        if const { matches!(R::LAYOUT.form, Form::Unit) } {
            finish(R::start(), &mut Progress::new(R::LAYOUT))
        } else {
            Err(E::invalid_type(de::Unexpected::Unit, &self))
        }
    }
}
