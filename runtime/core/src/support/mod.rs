//! What a type with no options needs: the builder's state, plain slots, comparison and `Debug`.

pub mod compare;
pub mod debug;
pub mod fields;
pub mod hash;
pub mod helpers;
pub mod plain_slot;
pub mod probe;
pub mod state;
