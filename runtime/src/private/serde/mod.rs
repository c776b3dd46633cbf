//! Serde for structs. An enum has no gate, so it goes through serde's own derive.
//!
//! Serde's derive keeps the fields that it has read out of reach, and stops at the first bad one.
//! Reading into a draft, flat through `flatten` and on past errors, needs a visitor of our own. It
//! is written once here; the derive gives it a table of keys and one `match`.

pub mod layout;
#[cfg(feature = "std")]
pub mod merge;
pub mod progress;
pub mod read;
#[cfg(feature = "std")]
mod sealed;
pub mod unclaimed;
pub mod write;

pub use ::serde::{self as upstream, Deserialize, Deserializer, Serialize, Serializer, de::DeserializeOwned};
#[cfg(feature = "std")]
pub use merge::*;
pub use {layout::*, read::*, unclaimed::*, write::*};
