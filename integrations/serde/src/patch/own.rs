//! Merging into a type that derives `Value`, where that must go through its serialized form.

use super::foreign::{Old, merge_foreign};
use super::reading::{Plain, ReadWith, Reading};
use super::strategy::{Merging, Own, Patch};
use super::tape::{Tape, record::Recorder};
use crate::payload::raise;
use crate::stash::{self, Sentinel};
use core::{any::Any, marker::PhantomData};
use selfsame_core::error::ErrorExt as _;
use selfsame_core::{Error, Segment};
use serde::Serialize;
use serde::de::{self, DeserializeOwned, DeserializeSeed, Deserializer};

/// By `Deserialize`, which must not take the source for a part of another type's form.
struct Bypassing;

impl<T: DeserializeOwned> ReadWith<T, 0> for Bypassing {
    fn read<'de, D: Deserializer<'de>>(source: D) -> Result<T, D::Error> {
        stash::bypass();
        T::deserialize(source)
    }
}

/// For an enum that derives `Value`, and a struct that is read through another type. The constants say whether its
/// `Serialize` and its `Deserialize` ask about a patch. `old.form` is not used.
pub fn merge_own<
    'de,
    T: Serialize + DeserializeOwned,
    D: Deserializer<'de>,
    const WRITING_ASKS: bool,
    const READING_ASKS: bool,
>(
    old: Old<'_, T>,
    has_form: bool,
    patch: D,
) -> Result<T, D::Error> {
    let form = || {
        let value = old.value.filter(|_| has_form)?;
        if WRITING_ASKS {
            stash::bypass();
        }
        Some(Tape::of(value))
    };
    let old = Old { form: &form, ..old };
    if READING_ASKS {
        merge_foreign::<Bypassing, T, 0, D>(old, patch)
    } else {
        merge_foreign::<Plain, T, 0, D>(old, patch)
    }
}

/// Reads a value that may have been stashed. What a patch has for it stands beside its sentinel key.
pub fn unstash<'de, T: Patch + DeserializeOwned + Clone + Any, D: Deserializer<'de>>(
    source: D,
    is_unguardable: bool,
) -> Result<T, D::Error> {
    let is_own_reading = crate::error::is_ours::<D::Error>();
    if !is_unguardable && (stash::is_in_flatten::<D>() || !is_own_reading) {
        return Bypassing::read(source);
    }
    let tape = Recorder::UNTYPED.deserialize(source)?;
    let old = tape.root().stashed().map(stash::take_stashed::<T>);
    let result = match old {
        None if is_unguardable => return Err(stash::unsettable()),
        None => tape.root().read(Reading::<Bypassing, T, 0>(PhantomData)),
        Some(None) => return Err(de::Error::custom("is of another type")),
        Some(Some(old)) if tape.root().entries().nth(1).is_none() => Ok(T::clone(&old)),
        Some(Some(old)) => {
            let changes = tape.root().only(|key| !Sentinel::Stashed.is(key)).map_err(raise)?;
            changes.root().read(Merging::<Own, T>(Some(&old), PhantomData))
        }
    };
    result.map_err(raise)
}

/// Whether two values are written alike. It stands in for `==` on a type that need not have that.
pub fn same_form<T: Serialize + ?Sized>(a: &T, b: &T) -> bool {
    // Outside a patch nothing is stashed, so each form is whole.
    let _scope = crate::scope::enter();
    matches!((Tape::of(a), Tape::of(b)), (Ok(a), Ok(b)) if a == b)
}

/// Refuses a change to a field that no patch may set.
pub fn unchanged<E: de::Error>(field: &str, is_same: bool) -> Result<(), E> {
    if is_same { Ok(()) } else { Err(raise(Error::unsettable().below(&Segment::Field(field.into())))) }
}
