//! Merging into a type that cannot be seen into: through its serialized form, or else by a checked replacement.

use super::audit::audit;
use super::reading::{ReadWith, Reading, wanted_by};
use super::tape::{Node, Tape};
use crate::Error;
use crate::serde::carrier::raise;
use crate::serde::patching::Unwritable;
use crate::serde::wants::Wants;
use alloc::format;
use core::{marker::PhantomData, mem::discriminant};
use serde::Serialize;
use serde::de::{DeserializeSeed, Deserializer};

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
