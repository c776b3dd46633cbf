//! Merging the keys that name no field, into a `rest` field or those that serde flattens.

use super::strategy::{MergeStrategy, Merging};
use super::tape::Node;
use super::tape::record::asked_by;
use crate::hint::Wanted;
use alloc::vec::Vec;
use core::marker::PhantomData;
use selfsame_core::error::ErrorExt as _;
use selfsame_core::{Error, Segment};
use serde::de::DeserializeOwned;

pub struct UnknownEntries<'a> {
    entries: Node<'a>,
    /// The names that earlier fields have taken, as they do when serde reads them.
    taken: Vec<&'static str>,
    pub(super) errors: Vec<Error>,
}

impl<'a> UnknownEntries<'a> {
    pub(super) fn new(entries: Node<'a>) -> Self {
        Self { entries, taken: Vec::new(), errors: Vec::new() }
    }

    /// The new value of the next field, unless it stays as it is or is refused.
    pub fn merge<L: MergeStrategy<T>, T: DeserializeOwned>(
        &mut self,
        _: L,
        old: Option<&T>,
        is_secret: bool,
        is_guarded: bool,
    ) -> Option<T> {
        let hint = asked_by(&|source| drop(T::deserialize(source)), &[]).map(|asked| asked.hint);
        let names = hint.filter(|hint| matches!(hint.wanted(), Wanted::Struct | Wanted::Enum)).map(|hint| hint.names());
        let own = self.entries.only(|key| !self.taken.contains(&key) && names.is_none_or(|names| names.contains(&key)));
        self.taken.extend(names.unwrap_or_default());

        let result = own.and_then(|own| match own.root().entries().next() {
            None if old.is_some() => Ok(None),
            Some((key, _)) if is_guarded => Err(Error::unsettable().below(&Segment::Key(key.into()))),
            _ => own.root().check_keys().and_then(|()| own.root().read(Merging::<L, T>(old, PhantomData))).map(Some),
        });
        result.map_err(|error| self.errors.push(if is_secret { error.redacted() } else { error })).ok()?
    }
}
