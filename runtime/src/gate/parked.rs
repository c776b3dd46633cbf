//! A draft that is dropped without its address being taken.
//!
//! The drop of a whole draft is too long to inline. Were the draft dropped where it lies, on a refusal or a panic, its
//! address would escape, and on the usual path too it would be written to memory and copied from there.

use crate::build::held::{Filled, Held, Vacant, given, unfilled};
use core::mem::{self, ManuallyDrop};

pub(super) struct Parked<D>(ManuallyDrop<Held<D>>);

impl<D> Parked<D> {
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

impl<D> Drop for Parked<D> {
    #[inline(always)]
    fn drop(&mut self) {
        drop(mem::replace(&mut *self.0, Vacant));
    }
}
