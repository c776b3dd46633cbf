//! RFC 7396, on tapes.

use super::{Kind, Node, Tape};
use crate::patch::raw;
use crate::stash::Sentinel;
use alloc::vec::Vec;
use selfsame_core::error::ErrorExt as _;
use selfsame_core::foreign::JSON_RAW_VALUE as RAW;
use selfsame_core::{Error, Segment};
use std::collections::HashMap;

impl Tape {
    pub(in crate::patch) fn merged(old: Option<Node<'_>>, patch: Node<'_>) -> Result<Self, Error> {
        let mut tape = Self(Vec::with_capacity(old.map_or(0, |old| old.0.len()) + patch.0.len()));
        tape.merge(old, patch).map(|()| tape)
    }

    fn merge(&mut self, old: Option<Node<'_>>, patch: Node<'_>) -> Result<(), Error> {
        let is_guarded = |old: Node<'_>| Sentinel::Guarded.is(old.first_key());
        if old.is_some_and(is_guarded) {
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
        // What is for a stashed value goes to that as it is, nulls and all.
        let is_stashed = old.and_then(Node::stashed).is_some();
        let mut changes = HashMap::with_capacity(patch.pairs().count());
        changes.extend(patch.entries());

        let start = self.open(Kind::Object);
        let kept = old.into_iter().flat_map(Node::pairs).map(|(key, value)| (key, Some(value)));
        for (key, value) in kept.chain(patch.pairs().map(|(key, _)| (key, None))) {
            let name = key.text().unwrap_or_default();
            let copied = match (value, changes.remove(name)) {
                (None, None) => continue,
                (Some(same), None) => same,
                (None, Some(change)) if is_stashed => change,
                (_, Some(change)) if change.is_null() && !value.is_some_and(is_guarded) => continue,
                (_, Some(change)) => {
                    self.copy(key);
                    self.merge(value, change).map_err(|error| error.below(&Segment::Key(name.into())))?;
                    continue;
                }
            };
            self.copy(key);
            self.copy(copied);
        }
        self.close(start)
    }
}
