//! Indexes that were sent with gaps, and blank items that were left out.
//!
//! A rule on a sequence runs when that has been read, and knows only the places of its items. So
//! paths hold places until the end, and are then turned back into the indexes that were sent.

use crate::scope;
use alloc::vec::Vec;
use core::cell::RefCell;
use core::hash::{Hash, Hasher};
use selfsame_core::error::{ErrorExt as _, ViolationExt as _};
use selfsame_core::{Error, Segment};
use std::hash::DefaultHasher;

/// A path, as its hash: whole ones would take more memory than the keys that they stand for.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Trail(u64);

impl Trail {
    pub fn then(self, step: impl Hash) -> Self {
        let mut hasher = DefaultHasher::new();
        (self.0, step).hash(&mut hasher);
        // Half the range is left free for `at`.
        Self(hasher.finish() >> 1)
    }

    /// A place in this sequence. Unlike steps, the places of one sequence sort together and in order.
    fn at(self, place: usize) -> Self {
        Self(self.0.saturating_add(place as u64))
    }
}

#[derive(Default)]
pub(super) struct Gaps {
    /// The items that are not at the place of their index, each with that index. Blanks have a place here.
    moved: RefCell<Vec<(Trail, usize)>>,
    /// For each blank that was left out, the place that the next item has taken.
    blanks: RefCell<Vec<Trail>>,
}

impl Gaps {
    pub fn add(&self, item: Trail, index: usize) {
        self.moved.borrow_mut().push((item, index));
    }

    /// Passes on the items of a sequence, and notes those that are left out.
    pub fn watch<I: Iterator>(&self, sequence: Trail, mut items: I) -> impl Iterator<Item = I::Item> {
        let mut kept = 0;
        core::iter::from_fn(move || {
            // Only the item's type decides that, after it has been handed out, and serde has no way back.
            if scope::with(|scope| core::mem::take(&mut scope.is_item_left_out)) {
                self.blanks.borrow_mut().push(sequence.at(kept - 1));
            } else {
                kept += 1;
            }
            items.next()
        })
    }

    pub fn restore(self, mut error: Error) -> Error {
        let (mut moved, mut blanks) = (self.moved.into_inner(), self.blanks.into_inner());
        moved.sort_unstable();
        blanks.sort_unstable();
        for violation in error.violations_mut() {
            let mut trail = Trail::default();
            for segment in violation.segments_mut() {
                match segment {
                    Segment::Field(step) | Segment::Key(step) => trail = trail.then(step.as_str()),
                    Segment::Index(place) => {
                        let own = &blanks[blanks.partition_point(|blank| *blank < trail)..];
                        *place = place.saturating_add(own.partition_point(|blank| *blank <= trail.at(*place)));
                        trail = trail.then(*place);
                        *place = moved.binary_search_by_key(&trail, |item| item.0).map_or(*place, |at| moved[at].1);
                    }
                    _ => {}
                }
            }
        }
        error
    }
}
