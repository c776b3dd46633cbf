//! The slot of a field that is only moved into place.

use core::mem;

pub use Held::{Filled, Vacant};

/// It has a tag of its own. An `Option` would hide that among the spare values of the field, and the
/// optimiser could then not tell that a slot which was just filled is full.
#[repr(u8)]
pub enum Held<T> {
    Vacant,
    Filled(T),
}

impl<T> Held<T> {
    #[inline]
    pub fn of(value: Option<T>) -> Self {
        match value {
            Some(value) => Filled(value),
            None => Vacant,
        }
    }

    /// Opens a slot that the builder's state, or the gate, proves to be filled.
    #[inline]
    pub fn take(self) -> T {
        if let Filled(value) = self { value } else { unfilled() }
    }

    #[inline]
    pub fn or_default(self) -> T
    where
        T: Default,
    {
        if let Filled(value) = self { value } else { T::default() }
    }

    /// Trades the value, if there is one, for the field's. A second call puts both back.
    #[inline]
    pub fn swap(&mut self, field: &mut T) {
        if let Filled(value) = self {
            mem::swap(value, field);
        }
    }

    #[inline]
    pub fn or_clone(self, field: &T) -> T
    where
        T: Clone,
    {
        if let Filled(value) = self { value } else { field.clone() }
    }
}

#[cold]
pub fn unfilled() -> ! {
    unreachable!("selfsame: a required field was not given")
}
