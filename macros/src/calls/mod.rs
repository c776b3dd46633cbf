//! The function-like macros.

pub mod manual;
pub mod new;
pub mod with;
