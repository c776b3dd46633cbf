//! Indexes that were sent with gaps.
//!
//! A rule on a sequence runs when that has been read, and knows only the places of its items. So
//! paths hold places until the end, and are then turned back into the indexes that were sent.

use crate::{Error, Segment};
use alloc::vec::Vec;
use core::cell::RefCell;
use core::hash::{Hash, Hasher};
use std::hash::DefaultHasher;

/// A path, as its hash: whole ones would take more memory than the keys that they stand for.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Trail(u64);

impl Trail {
    pub fn then(self, step: impl Hash) -> Self {
        let mut hasher = DefaultHasher::new();
        (self.0, step).hash(&mut hasher);
        Self(hasher.finish())
    }
}

/// The items that are not at the place of their index, each with that index.
#[derive(Default)]
pub(super) struct Gaps(RefCell<Vec<(Trail, usize)>>);

impl Gaps {
    pub fn add(&self, item: Trail, index: usize) {
        self.0.borrow_mut().push((item, index));
    }

    pub fn restore(self, mut error: Error) -> Error {
        let mut moved = self.0.into_inner();
        moved.sort_unstable();
        for violation in &mut error.0.violations {
            let mut trail = Trail::default();
            for segment in &mut violation.path.0 {
                match segment {
                    Segment::Field(step) | Segment::Key(step) => trail = trail.then(step.as_str()),
                    Segment::Index(place) => {
                        trail = trail.then(*place);
                        *place = moved.binary_search_by_key(&trail, |item| item.0).map_or(*place, |at| moved[at].1);
                    }
                }
            }
        }
        error
    }
}
