//! Serde support of [selfsame](https://docs.rs/selfsame). Depend on that crate, with its feature `serde`.
//!
//! `read` and `write` serve the derived `Deserialize` and `Serialize`. With `std` there are also the entry points that
//! report every problem: `load`, `text` and `patch`.

#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[cfg(feature = "std")]
mod dry_run;
#[cfg(feature = "std")]
mod error;
mod flattened;
#[cfg(feature = "std")]
mod hint;
#[cfg(feature = "std")]
mod load;
#[cfg(feature = "std")]
mod patch;
mod payload;
mod read;
#[cfg(feature = "std")]
mod scope;
mod secret;
#[cfg(feature = "std")]
mod stash;
#[cfg(feature = "std")]
mod text;
#[cfg(feature = "std")]
mod wording;
mod write;

/// The fields of a struct, or the variants of an enum.
type Names = &'static [&'static str];

#[cfg(feature = "std")]
mod probe {
    selfsame_core::define_probe!();
}

#[cfg(feature = "json")]
pub use {load::json::load_json, patch::patch_json};
#[cfg(feature = "std")]
pub use {load::load, load::passes::Pass, load::passes::load_with, patch::patch, text::load_text};

/// What generated code names. Any release may change it.
#[doc(hidden)]
pub mod generated {
    pub use crate::read::{field::*, layout::*, visitor::*};
    pub use crate::{flattened::*, write::*};
    #[cfg(feature = "std")]
    pub use crate::{patch::generated::*, probe::*, stash::generated::*};
    pub use serde::{self as upstream, Deserialize, Deserializer, Serialize, Serializer, de::DeserializeOwned};
}
