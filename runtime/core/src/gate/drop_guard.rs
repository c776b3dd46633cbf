//! A draft that is dropped without its address being taken.
//!
//! The drop of a whole draft is too long to inline. Were the draft dropped where it lies, on an error or a panic, its
//! address would escape, and on the usual path too it would be written to memory and copied from there.

use crate::support::plain_slot::{Filled, PlainSlot, Vacant, given, unfilled};
use core::mem::{self, ManuallyDrop};

pub(super) struct DropGuard<D>(ManuallyDrop<PlainSlot<D>>);

impl<D> DropGuard<D> {
    #[inline(always)]
    pub fn new(draft: D) -> Self {
        Self(ManuallyDrop::new(Filled(draft)))
    }

    #[inline(always)]
    pub fn get(&mut self) -> &mut D {
        if let Filled(draft) = &mut *self.0 { draft } else { unfilled() }
    }

    #[inline(always)]
    pub fn take(mut self) -> D {
        let draft = mem::replace(&mut *self.0, Vacant);
        mem::forget(self);
        given(draft)
    }
}

impl<D> Drop for DropGuard<D> {
    #[inline(always)]
    fn drop(&mut self) {
        drop(mem::replace(&mut *self.0, Vacant));
    }
}
