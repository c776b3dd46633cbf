//! The function-like macros.

pub mod new;
pub mod with;
