//! The function-like macros.

pub mod manual;
mod maybe;
pub mod new;
pub mod with;
