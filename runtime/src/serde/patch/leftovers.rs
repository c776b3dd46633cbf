//! Merging the keys that no field claims, into a `rest` field or those that serde flattens.

use super::lens::{Lens, Merging};
use super::reading::{Plain, wanted_by};
use super::tape::{Node, Tape};
use crate::serde::wants::Wants;
use crate::{Error, Segment};
use alloc::vec::Vec;
use core::marker::PhantomData;
use serde::de::DeserializeOwned;

pub struct Leftovers<'a> {
    entries: Node<'a>,
    /// The names that earlier fields have taken, as they do when serde reads them.
    taken: Vec<&'static str>,
    pub(super) errors: Vec<Error>,
}

impl<'a> Leftovers<'a> {
    pub(super) fn new(entries: Node<'a>) -> Self {
        Self { entries, taken: Vec::new(), errors: Vec::new() }
    }

    /// The new value of the next field, unless it stays as it is or is refused.
    pub fn merge<L: Lens<T>, T: DeserializeOwned>(
        &mut self,
        _: L,
        old: Option<&T>,
        is_secret: bool,
        is_guarded: bool,
    ) -> Option<T> {
        let names = match wanted_by::<Plain, T, 0>() {
            Wants::Names(names) => Some(names),
            _ => None,
        };
        let is_its = |key: &&str| !self.taken.contains(key) && names.is_none_or(|names| names.contains(key));
        let mut own = Tape::empty_object();
        let copied = self
            .entries
            .entries()
            .filter(|(key, _)| is_its(key))
            .try_for_each(|(key, value)| own.add_entry(key, value));
        self.taken.extend(names.unwrap_or_default());
        let result = match (own.root().entries().next(), copied.and_then(|()| own.root().check_keys())) {
            (None, _) if old.is_some() => return None,
            (Some((key, _)), _) if is_guarded => Err(Error::unsettable().under(&Segment::Key(key.into()))),
            (_, checked) => checked.and_then(|()| own.root().read(Merging::<L, T>(old, PhantomData))),
        };
        result.map_err(|error| self.errors.push(if is_secret { error.redacted() } else { error })).ok()
    }
}
