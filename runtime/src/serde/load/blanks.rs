//! Tells the source of `load_text` that a blank item was left out of a sequence.
//!
//! Only the item's type decides that, after the source has handed it out, and serde has no way back.

use core::cell::Cell;

std::thread_local! {
    static IS_LEFT_OUT: Cell<bool> = const { Cell::new(false) };
}

/// The next item must be asked for at once.
pub(super) fn leave_out() {
    IS_LEFT_OUT.set(true);
}

/// Whether the item before the one that is now asked for was left out.
pub(crate) fn was_left_out() -> bool {
    IS_LEFT_OUT.take()
}
