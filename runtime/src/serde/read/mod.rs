//! `Deserialize` for structs.
//!
//! Serde's derive keeps the fields that it has read out of reach, and stops at the first bad one.
//! Reading into a draft, flat through `flatten` and on past errors, needs a visitor of our own. It
//! is written once here; the derive gives it a table of keys and one `match`.

#[cfg(feature = "std")]
pub mod declared;
pub mod entries;
pub mod field;
pub mod key;
pub mod layout;
pub mod progress;
#[cfg(feature = "std")]
mod sealed;
mod unclaimed;
pub mod visitor;
