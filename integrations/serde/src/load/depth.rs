//! How deep the reading is, so that no input can exhaust the stack.

use crate::wording::DEPTH_LIMIT;

#[derive(Clone, Copy, Default)]
pub(super) struct Depth(u32);

/// Options and newtypes are no nesting in a document, yet a type can recurse through them alone.
/// They are counted in the bits above those of the containers.
const WRAPPER: u32 = 1 << 8;

impl Depth {
    #[inline]
    pub fn in_container(self) -> Option<Self> {
        (self.0 % WRAPPER < DEPTH_LIMIT as u32).then_some(Self(self.0 + 1))
    }

    #[inline]
    pub fn in_wrapper(self) -> Option<Self> {
        (self.0 < 4 * DEPTH_LIMIT as u32 * WRAPPER).then_some(Self(self.0 + WRAPPER))
    }
}
