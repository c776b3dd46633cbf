//! A draft that is dropped without its address being taken.
//!
//! The drop of a whole draft is too long to inline. Were the draft dropped where it lies, on an error or a panic, its
//! address would escape, and on the usual path too it would be written to memory and copied from there. The benchmark
//! "build: 24 fields, each with a rule" would take twice the instructions.

use crate::support::plain_slot::{Filled, PlainSlot, Vacant, given, unfilled};
use core::mem::{self, ManuallyDrop};

pub(super) struct DropGuard<D>(ManuallyDrop<PlainSlot<D>>);

impl<D> DropGuard<D> {
    #[inline]
    pub fn new(draft: D) -> Self {
        Self(ManuallyDrop::new(Filled(draft)))
    }

    #[inline]
    pub fn get(&mut self) -> &mut D {
        if let Filled(draft) = &mut *self.0 { draft } else { unfilled() }
    }

    #[inline]
    pub fn take(mut self) -> D {
        let draft = mem::replace(&mut *self.0, Vacant);
        mem::forget(self);
        given(draft)
    }
}

impl<D> Drop for DropGuard<D> {
    #[inline]
    fn drop(&mut self) {
        drop(mem::replace(&mut *self.0, Vacant));
    }
}
