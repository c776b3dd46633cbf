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

// These are no methods, since generated code calls them for every field, and a plain path is quicker to compile.

#[inline]
pub fn held<T>(value: Option<T>) -> Held<T> {
    match value {
        Some(value) => Filled(value),
        None => Vacant,
    }
}

/// Opens a slot that the builder's state, or the gate, proves to be filled.
#[inline]
pub fn given<T>(slot: Held<T>) -> T {
    if let Filled(value) = slot { value } else { unfilled() }
}

/// The same in place.
#[inline]
pub fn opened<T>(slot: &mut Held<T>) -> &mut T {
    if let Filled(value) = slot { value } else { unfilled() }
}

#[inline]
pub fn or_default<T: Default>(slot: Held<T>) -> T {
    if let Filled(value) = slot { value } else { T::default() }
}

#[inline]
pub fn or_clone<T: Clone>(slot: Held<T>, field: &T) -> T {
    if let Filled(value) = slot { value } else { field.clone() }
}

/// Trades the value, if there is one, for the field's. A second call puts both back.
#[inline]
pub fn trade<T>(slot: &mut Held<T>, field: &mut T) {
    if let Filled(value) = slot {
        mem::swap(value, field);
    }
}

#[cold]
pub fn unfilled() -> ! {
    unreachable!("selfsame: a field was not given, or has not passed the gate")
}
