//! Tokens to options, as they were written.

pub mod attributes;
pub mod container;
mod expr;
pub mod field;
pub mod fragments;
pub mod list;
mod prelude;
mod receiver;
pub mod serde;

pub use expr::{Closure, Expr, Param, length as expression_length};
pub use receiver::{Input, input};
