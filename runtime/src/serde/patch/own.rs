//! Merging into a type that derives `Value`, where that must go through its serialized form.

use super::foreign::merge_foreign;
use super::lens::{Merging, Own, Patch};
use super::reading::{Plain, ReadWith, Reading};
use super::tape::Tape;
use crate::serde::carrier::raise;
use crate::serde::patching::{self, Mark};
use crate::{Error, Segment};
use core::{any::Any, marker::PhantomData};
use serde::Serialize;
use serde::de::{self, DeserializeOwned, DeserializeSeed, Deserializer};

/// By `Deserialize`, which must not take the source for a part of another type's form.
struct Excused;

impl<T: DeserializeOwned> ReadWith<T, 0> for Excused {
    fn read<'de, D: Deserializer<'de>>(source: D) -> Result<T, D::Error> {
        patching::excuse();
        T::deserialize(source)
    }
}

/// For an enum that derives `Value`, and a struct that is read through another type. The constants say whether its
/// `Serialize` and its `Deserialize` ask about a patch.
pub fn merge_own<
    'de,
    T: Serialize + DeserializeOwned,
    D: Deserializer<'de>,
    const WRITING_ASKS: bool,
    const READING_ASKS: bool,
>(
    old: Option<&T>,
    has_form: bool,
    patch: D,
) -> Result<T, D::Error> {
    let form =
        || old.filter(|_| has_form).inspect(|_| WRITING_ASKS.then(patching::excuse).unwrap_or_default()).map(Tape::of);
    if READING_ASKS {
        merge_foreign::<Excused, T, 0, D>(old, &form, patch)
    } else {
        merge_foreign::<Plain, T, 0, D>(old, &form, patch)
    }
}

/// Reads a value that may have been carried past its serialized form. What a patch has for it stands beside its mark.
pub fn carried<'de, T: Patch + DeserializeOwned + Clone + Any, D: Deserializer<'de>>(
    source: D,
    is_unguardable: bool,
) -> Result<T, D::Error> {
    if patching::is_flattened::<D>() && !is_unguardable {
        return Excused::read(source);
    }
    let tape = Tape::recorder(None).deserialize(source)?;
    let old = tape.root().carried().map(patching::take_carried::<T>);
    let result = match old {
        None if is_unguardable => return Err(raise(Error::unsettable())),
        None => tape.root().read(Reading::<Excused, T, 0>(PhantomData)),
        Some(None) => return Err(de::Error::custom("is of another type")),
        Some(Some(old)) if tape.root().entries().nth(1).is_none() => Ok(T::clone(&old)),
        Some(Some(old)) => {
            let changes = tape.root().only(|key| !Mark::Carry.is(key)).map_err(raise)?;
            changes.root().read(Merging::<Own, T>(Some(&old), PhantomData))
        }
    };
    result.map_err(raise)
}

/// Refuses a change to a field that no patch may set.
pub fn unchanged<E: de::Error>(field: &str, is_same: bool) -> Result<(), E> {
    if is_same { Ok(()) } else { Err(raise(Error::unsettable().under(&Segment::Field(field.into())))) }
}
