//! The slot of a field that is only moved into place.
//!
//! A `Slot` could serve too, but costs 3% more in the benchmark "with text: 50 fields".

use core::mem;

pub use PlainSlot::{Filled, Vacant};

/// It has a tag of its own. An `Option` would hide that among the spare values of the field, and the
/// optimiser could then not tell that a slot which was just filled is full.
#[repr(u8)]
pub enum PlainSlot<T> {
    Vacant,
    Filled(T),
}

// These are no methods, since generated code calls them for every field, and a plain path is quicker to compile.

#[inline]
pub fn plain_slot<T>(value: Option<T>) -> PlainSlot<T> {
    match value {
        Some(value) => Filled(value),
        None => Vacant,
    }
}

/// Opens a slot that the builder's state, or the gate, proves to be filled.
#[inline]
pub fn given<T>(slot: PlainSlot<T>) -> T {
    if let Filled(value) = slot { value } else { unfilled() }
}

/// The same in place.
#[inline]
pub fn opened<T>(slot: &mut PlainSlot<T>) -> &mut T {
    if let Filled(value) = slot { value } else { unfilled() }
}

#[inline]
pub fn or_default<T: Default>(slot: PlainSlot<T>) -> T {
    if let Filled(value) = slot { value } else { T::default() }
}

#[inline]
pub fn or_clone<T: Clone>(slot: PlainSlot<T>, field: &T) -> T {
    if let Filled(value) = slot { value } else { field.clone() }
}

/// Trades the value, if there is one, for the field's. A second call puts both back.
#[inline]
pub fn swap_plain<T>(slot: &mut PlainSlot<T>, field: &mut T) {
    if let Filled(value) = slot {
        mem::swap(value, field);
    }
}

#[cold]
pub fn unfilled() -> ! {
    unreachable!("selfsame: a field was not given, or has not passed the gate")
}
