//! Keeps the memory of the violations in proportion to the input.
//!
//! Each violation owns its path, so a long key or deep nesting is paid for once per violation under it.

use crate::error::ReadError;
use alloc::string::String;
use core::cell::Cell;
use selfsame_core::error::ErrorExt as _;
use selfsame_core::{Segment, Violation};

const FREE: usize = 48 * 1024;
/// A key or value takes at least a byte of input. The rest of the promised 20 is for copies.
const PER_VALUE: usize = 10;
const PER_BYTE_OF_KEY: usize = 4;

#[derive(Default)]
pub(super) struct Budget {
    /// The keys and values met so far.
    pub count: Cell<usize>,
    /// The bytes of all violations that are on their way up.
    held: Cell<usize>,
    key_bytes: Cell<usize>,
    /// Violations were dropped.
    pub is_spent: Cell<bool>,
}

fn text_of(segment: &Segment) -> usize {
    match segment {
        Segment::Field(text) | Segment::Key(text) => text.len(),
        _ => 0,
    }
}

pub(super) fn weight(violation: &Violation) -> usize {
    let path = violation.path().segments().map(|segment| size_of::<Segment>() + text_of(segment));
    let params = violation.params().map(|(_, value)| size_of::<(&str, String)>() + value.len());
    size_of::<Violation>() + violation.message().len() + path.chain(params).sum::<usize>()
}

impl Budget {
    #[inline]
    pub fn holding(bytes: usize) -> Self {
        Self { held: Cell::new(bytes), ..Self::default() }
    }

    #[inline]
    pub fn holds_violations(&self) -> bool {
        self.held.get() > 0
    }
}

/// What one container has charged. Its own error is charged anew by the container around it.
pub(super) struct Account<'a> {
    budget: &'a Budget,
    charged: usize,
}

impl<'a> Account<'a> {
    #[inline]
    pub fn new(budget: &'a Budget) -> Self {
        Self { budget, charged: 0 }
    }

    /// Notes `segment` as the next step of the error's paths, with as many of its violations as can be paid for.
    #[cold]
    pub fn place(&mut self, mut error: ReadError, segment: Option<Segment>) -> ReadError {
        let budget = self.budget;
        let problems = error.problems();
        if !problems.is_blank {
            let text = segment.as_ref().map_or(0, text_of);
            budget.key_bytes.set(budget.key_bytes.get() + text);
            let allowed = FREE + PER_VALUE * budget.count.get() + PER_BYTE_OF_KEY * budget.key_bytes.get();
            let (violations, mut kept) = (problems.error.violations_mut(), 0);
            for violation in &*violations {
                let cost = weight(violation) + size_of::<Segment>() + text;
                if kept > 0 && budget.held.get() + cost > allowed {
                    break;
                }
                budget.held.set(budget.held.get() + cost);
                (self.charged, kept) = (self.charged + cost, kept + 1);
            }
            if kept < violations.len() || budget.held.get() > allowed {
                violations.truncate(kept);
                budget.is_spent.set(true);
                problems.is_fatal = true;
            }
        }
        problems.step = segment;
        error
    }
}

impl Drop for Account<'_> {
    #[inline]
    fn drop(&mut self) {
        self.budget.held.set(self.budget.held.get() - self.charged);
    }
}
