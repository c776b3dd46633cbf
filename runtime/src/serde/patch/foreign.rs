//! Merging into a type that cannot be seen into: through its serialized form, or else by a checked replacement.

use super::audit::audit;
use super::lens::{Merging, Own, Patch};
use super::reading::{Plain, ReadWith, Reading, wanted_by};
use super::tape::{Node, Tape};
use crate::serde::carrier::raise;
use crate::serde::patching::{self, Mark, Unwritable};
use crate::serde::wants::Wants;
use crate::{Error, Segment};
use alloc::format;
use core::{any::Any, marker::PhantomData, mem::discriminant};
use serde::Serialize;
use serde::de::{self, DeserializeOwned, DeserializeSeed as _, Deserializer};

type Form = Result<Tape, Unwritable>;

pub fn written_form<T: Serialize + ?Sized>(value: &T) -> Form {
    Tape::of(value)
}

/// `form` gives the serialized form of `old`, if there is one.
pub fn merge_foreign<'de, R: ReadWith<T, N>, T, const N: usize, D: Deserializer<'de>>(
    old: Option<&T>,
    form: &dyn Fn() -> Option<Form>,
    patch: D,
) -> Result<T, D::Error> {
    let wants = wanted_by::<R, T, N>();
    if wants == Wants::Leaf {
        return R::read(patch);
    }
    let form = form();
    let written = form.as_ref().and_then(|form| form.as_ref().ok()).map(Tape::root);
    let changes =
        if wants == Wants::Raw { Tape::raw_recorder() } else { Tape::recorder(written) }.deserialize(patch)?;
    merge::<R, T, N>(old, form.as_ref(), changes.root(), wants).map_err(raise)
}

fn merge<R: ReadWith<T, N>, T, const N: usize>(
    old: Option<&T>,
    form: Option<&Form>,
    changes: Node<'_>,
    wants: Wants,
) -> Result<T, Error> {
    let read = |tape: &Tape| {
        let value = tape.root().read(Reading::<R, T, N>(PhantomData))?;
        if tape.root().is_read_back() {
            Ok(value)
        } else {
            Err(unmergeable("holds a value that would not read back as it is"))
        }
    };
    let alone = || read(&Tape::merged(None, changes)?);
    let is_other = |new: &T| old.is_some_and(|old| discriminant(old) != discriminant(new));
    let written = match form {
        _ if old.is_none() || !(changes.is_object() || changes.is_raw()) => return alone(),
        Some(Ok(written)) => written.root(),
        Some(Err(reason)) => return alone().ok().filter(is_other).ok_or_else(|| unmergeable(&reason.0)),
        None => {
            let new = alone()?;
            return if is_other(&new) { Ok(new) } else { audit::<R, T, N>(changes).map(|()| new) };
        }
    };
    let merged = Tape::merged(Some(written), changes).and_then(|tape| read(&tape));
    // Where a variant is no key of its own, only the result tells that the patch is for another one.
    let is_retagged = written.entries().next().is_some_and(|(tag, old)| {
        old.text().is_some() && changes.get(tag).and_then(Node::text).is_some_and(|new| Some(new) != old.text())
    });
    let is_unrelated = || wants == Wants::Any && changes.entries().all(|(key, _)| written.get(key).is_none());
    match merged {
        Ok(new) if is_other(&new) && is_retagged => alone(),
        Ok(new) if is_other(&new) || !is_unrelated() => Ok(new),
        _ if !is_retagged && !is_unrelated() => merged,
        merged => alone().ok().filter(is_other).map_or(merged, Ok),
    }
}

fn unmergeable(reason: &str) -> Error {
    Error::single("type", format!("cannot be merged into: it {reason}"))
}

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
    let mut changes = Tape::empty_object();
    let result = match old {
        None if is_unguardable => return Err(raise(Error::unsettable())),
        None => tape.root().read(Reading::<Excused, T, 0>(PhantomData)),
        Some(None) => return Err(de::Error::custom("is of another type")),
        Some(Some(old)) if tape.root().entries().nth(1).is_none() => Ok(T::clone(&old)),
        Some(Some(old)) => {
            let mut entries = tape.root().entries().filter(|(key, _)| !Mark::Carry.is(key));
            entries.try_for_each(|(key, value)| changes.add_entry(key, value)).map_err(raise)?;
            changes.root().read(Merging::<Own, T>(Some(&old), PhantomData))
        }
    };
    result.map_err(raise)
}

/// Refuses a change to a field that no patch may set.
pub fn unchanged<E: de::Error>(field: &str, is_same: bool) -> Result<(), E> {
    if is_same { Ok(()) } else { Err(raise(Error::unsettable().under(&Segment::Field(field.into())))) }
}
