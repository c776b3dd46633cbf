//! RFC 7396, on tapes.

use super::{Kind, Node, Tape};
use crate::serde::patch::raw;
use crate::serde::patching::Mark;
use crate::serde::wants::RAW;
use crate::{Error, Segment};
use alloc::vec::Vec;

impl Tape {
    pub(in crate::serde::patch) fn merged(old: Option<Node<'_>>, patch: Node<'_>) -> Result<Self, Error> {
        let mut tape = Self(Vec::with_capacity(old.map_or(0, |old| old.0.len()) + patch.0.len()));
        tape.merge(old, patch).map(|()| tape)
    }

    fn merge(&mut self, old: Option<Node<'_>>, patch: Node<'_>) -> Result<(), Error> {
        if old.is_some_and(|old| Mark::Seal.is(old.first_key())) {
            return Err(Error::unsettable());
        }
        if let Some(text) = patch.get(RAW).and_then(Node::text) {
            let (start, old) = (self.open(Kind::Object), old.and_then(|old| old.get(RAW)?.text()));
            self.text(RAW)?;
            self.text(&raw::merge(old.unwrap_or_default(), text, 0)?)?;
            return self.close(start);
        }
        if !patch.is_object() {
            self.0.extend(patch.0);
            return Ok(());
        }
        let is_for_other = |old: &Node<'_>| {
            old.kind() == Kind::Variant
                && patch.entries().any(|(key, value)| key != old.first_key() && !value.is_null())
        };
        let old = old.filter(|old| old.is_object() && !is_for_other(old));
        // What is for a carried value goes to that as it is, nulls and all.
        let is_carried = old.and_then(Node::carried).is_some();
        let mut changes = Vec::with_capacity(patch.entries().count());
        changes.extend(patch.entries().map(|(key, value)| (key, Some(value))));
        changes.sort_unstable_by_key(|(key, _)| *key);
        let start = self.open(Kind::Object);
        let kept = old.into_iter().flat_map(Node::entries).map(|(key, value)| (key, Some(value)));
        for (key, value) in kept.chain(patch.entries().map(|(key, _)| (key, None))) {
            let change = changes.binary_search_by_key(&key, |(key, _)| *key).ok().and_then(|at| changes[at].1.take());
            let under = |error: Error| error.under(&Segment::Key(key.into()));
            match (value, change) {
                (None, None) => {}
                (Some(same), None) => self.copy_entry(key, same)?,
                (None, Some(change)) if is_carried => self.copy_entry(key, change)?,
                (_, Some(change)) if change.is_null() && value.is_none_or(|old| !Mark::Seal.is(old.first_key())) => {}
                (_, Some(change)) => {
                    self.text(key)?;
                    self.merge(value, change).map_err(under)?;
                }
            }
        }
        self.close(start)
    }
}
