//! The traits, rules and errors of [selfsame](https://docs.rs/selfsame). Depend on that crate, which re-exports them.
//!
//! The modules are public only for generated code and for selfsame's other crates. Any release may change them.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

// Each of these imports only from those above it.
mod value;

#[cfg(feature = "alloc")]
#[doc(hidden)]
pub mod foreign;

#[cfg(feature = "alloc")]
#[doc(hidden)]
pub mod error;

#[doc(hidden)]
pub mod support;

#[cfg(feature = "alloc")]
#[doc(hidden)]
pub mod rules;

#[doc(hidden)]
pub mod gate;

#[cfg(feature = "alloc")]
#[doc(hidden)]
pub mod reflect;

#[cfg(feature = "alloc")]
pub use {
    error::path::{Path, Segment},
    error::{Error, Violation},
    gate::open::{Check, check},
    reflect::Reflect,
    reflect::diff::{Change, Diff},
    reflect::field::{FieldInfo, FieldRef},
};
#[cfg(feature = "sqlx")]
#[doc(hidden)]
pub mod rows;

pub use {support::state::BuilderState, value::Value};
