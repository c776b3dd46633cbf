//! Merging into a type that cannot be seen into: through its serialized form, or else by a checked replacement.

use super::audit::audit;
use super::reading::{ReadWith, Reading};
use super::tape::record::{Recorder, TypeRun, asked_by};
use super::tape::{Node, Tape};
use crate::hint::{Hint, Wanted};
use crate::payload::raise;
use crate::stash::Unwritable;
use alloc::format;
use core::{marker::PhantomData, mem::discriminant};
use selfsame_core::error::ErrorExt as _;
use selfsame_core::{Error, foreign};
use serde::Serialize;
use serde::de::{DeserializeSeed, Deserializer};
use std::collections::HashSet;

type Form = Result<Tape, Unwritable>;

pub fn written_form<T: Serialize + ?Sized>(value: &T) -> Form {
    Tape::of(value)
}

/// The value that a patch is merged into.
pub struct Old<'a, T> {
    pub value: Option<&'a T>,
    /// Gives its serialized form, if it has one.
    pub form: &'a dyn Fn() -> Option<Form>,
    /// The type's `==`, if it has one.
    pub same: Option<fn(&T, &T) -> bool>,
    /// Gives a value that was read the fields of the old one that are never read.
    pub restore: fn(&T, &mut T),
}

impl<'a, T> Old<'a, T> {
    pub fn new(value: Option<&'a T>, form: &'a dyn Fn() -> Option<Form>, same: Option<fn(&T, &T) -> bool>) -> Self {
        Self { value, form, same, restore: |_, _| {} }
    }
}

pub fn merge_foreign<'de, R: ReadWith<T, N>, T, const N: usize, D: Deserializer<'de>>(
    old: Old<'_, T>,
    patch: D,
) -> Result<T, D::Error> {
    let run: TypeRun<'_> = &|source| drop(R::read(source));
    let hint = asked_by(run, &[]).map(|asked| asked.hint);
    let takes_any = matches!(hint, Some(Hint::Any(_) | Hint::Ignored));
    let takes_objects = hint.is_some_and(|hint| match hint {
        Hint::Newtype(name) => name == foreign::JSON_RAW_VALUE,
        _ => matches!(hint.wanted(), Wanted::Map | Wanted::Struct | Wanted::Enum),
    });
    let mut new = if takes_any || takes_objects {
        let changes = Recorder::typed(run, None).deserialize(patch)?;
        merge::<R, T, N>(&old, changes.root(), takes_any).map_err(raise)?
    } else {
        R::read(patch)?
    };
    old.value.inspect(|value| (old.restore)(value, &mut new));
    Ok(new)
}

fn merge<R: ReadWith<T, N>, T, const N: usize>(
    old: &Old<'_, T>,
    changes: Node<'_>,
    takes_any: bool,
) -> Result<T, Error> {
    let read = |tape: &Tape| {
        let value = tape.root().read(Reading::<R, T, N>(PhantomData))?;
        if tape.root().is_read_back() { Ok(value) } else { Err(lossy()) }
    };
    let alone = || read(&Tape::merged(None, changes)?);
    let Some(old_value) = old.value.filter(|_| changes.is_object() || changes.is_raw()) else { return alone() };
    let is_other_variant = |new: &T| discriminant(old_value) != discriminant(new);
    let form = match (old.form)() {
        Some(Ok(form)) => form,
        Some(Err(reason)) => return alone().ok().filter(is_other_variant).ok_or_else(|| unmergeable(&reason.0)),
        None => {
            let new = alone()?;
            return if is_other_variant(&new) { Ok(new) } else { audit::<R, T, N>(changes).map(|()| new) };
        }
    };
    let written = form.root();

    // What is not equal to itself holds a NaN, and then a loss cannot be seen.
    let loses = |same: fn(&T, &T) -> bool| {
        let Ok(mut read_back) = read(&form) else { return false };
        (old.restore)(old_value, &mut read_back);
        !same(old_value, &read_back) && same(old_value, old_value)
    };
    let merged = Tape::merged(Some(written), changes).and_then(|tape| read(&tape));
    let merged = merged
        .and_then(|new| if !is_other_variant(&new) && old.same.is_some_and(loses) { Err(lossy()) } else { Ok(new) });

    // Where a variant is no key of its own, only the result tells that the patch is for another one.
    let is_retagged = written.entries().next().is_some_and(|(tag, old)| {
        old.text().is_some() && changes.get(tag).and_then(Node::text).is_some_and(|new| Some(new) != old.text())
    });
    let is_unrelated = || takes_any && share_no_key(written, changes);
    match merged {
        Ok(new) if is_other_variant(&new) && is_retagged => alone(),
        Ok(new) if is_other_variant(&new) || !is_unrelated() => Ok(new),
        _ if !is_retagged && !is_unrelated() => merged,
        merged => alone().ok().filter(is_other_variant).map_or(merged, Ok),
    }
}

fn share_no_key(old: Node<'_>, changes: Node<'_>) -> bool {
    let old_keys: HashSet<_> = old.entries().map(|(key, _)| key).collect();
    changes.entries().all(|(key, _)| !old_keys.contains(key))
}

fn lossy() -> Error {
    unmergeable("holds a value that would not read back as it is")
}

fn unmergeable(reason: &str) -> Error {
    Error::single("type", format!("cannot be merged into: it {reason}"))
}
