//! Keeps the memory of the violations in proportion to the input.
//!
//! Each violation owns its path, so a long key or deep nesting is paid for once per violation under it.

use crate::serde::refused::Refused;
use crate::{Error, Segment, Violation};
use alloc::string::String;
use core::cell::Cell;

const FREE: usize = 48 * 1024;
/// A key or value takes at least a byte of input. The rest of the promised 20 is for copies.
const PER_VALUE: usize = 10;
const PER_BYTE_OF_KEY: usize = 4;

#[derive(Default)]
pub(super) struct Budget {
    /// The keys and values met so far.
    pub count: Cell<usize>,
    /// The bytes of all violations that are on their way up.
    pub held: Cell<usize>,
    key_bytes: Cell<usize>,
    /// Violations were dropped.
    pub is_spent: Cell<bool>,
}

fn text_of(segment: &Segment) -> usize {
    match segment {
        Segment::Field(text) | Segment::Key(text) => text.len(),
        Segment::Index(_) => 0,
    }
}

fn weight(violation: &Violation) -> usize {
    let path = violation.path.segments().map(|segment| size_of::<Segment>() + text_of(segment));
    let params = violation.params().map(|(_, value)| size_of::<(&str, String)>() + value.len());
    size_of::<Violation>() + violation.message().len() + path.chain(params).sum::<usize>()
}

impl Budget {
    #[inline]
    pub fn holds_violations(&self) -> bool {
        self.held.get() > 0
    }

    /// Counts `error`, which has taken in all that was found since `held` had that value.
    pub fn hold(&self, held: usize, error: &Error) {
        self.held.set(held + error.violations().iter().map(weight).sum::<usize>());
    }

    /// Puts the refusal under `segment`, with as many of its violations as can be paid for.
    #[cold]
    pub fn place<M>(&self, mut refused: Refused<M>, segment: Segment) -> Refused<M> {
        let state = refused.state();
        if !state.blank {
            self.key_bytes.set(self.key_bytes.get() + text_of(&segment));
            let allowed = FREE + PER_VALUE * self.count.get() + PER_BYTE_OF_KEY * self.key_bytes.get();
            let (step, violations) = (size_of::<Segment>() + text_of(&segment), &mut state.error.0.violations);
            let mut held = self.held.get() + step * violations.len();
            if held > allowed {
                while held > allowed && violations.len() > 1 {
                    held = held.saturating_sub(step + violations.pop().as_ref().map_or(0, weight));
                }
                self.is_spent.set(true);
                state.fatal = true;
            }
            self.held.set(held);
        }
        refused.at(segment)
    }
}
