//! `Deserialize` for structs.
//!
//! Serde's derive keeps the fields that it has read out of reach, and stops at the first bad one.
//! Reading into a draft, flat through `flatten` and on past errors, needs a visitor of our own.
//! The derive gives it a table of keys and one `match`. Only `visitor` is compiled for each type.

#[cfg(feature = "std")]
pub mod declared;
pub mod field;
#[cfg(feature = "std")]
mod guarded;
pub mod key;
mod keys;
pub mod layout;
pub mod progress;
mod unknown;
pub mod visitor;

#[cfg(feature = "std")]
pub(crate) use keys::AnyKey;
