//! What a type with no options needs: the builder's state, plain slots, comparison and `Debug`.

pub mod compare;
pub mod debug;
pub mod features;
pub mod fields;
pub mod hash;
pub mod held;
pub mod probe;
pub mod state;
pub mod support;
