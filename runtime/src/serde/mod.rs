//! Serde: reading and writing, and with `std` the entry points that report every problem.

#[cfg(feature = "std")]
mod dry_run;
#[cfg(feature = "std")]
mod error;
pub mod flattened;
#[cfg(feature = "std")]
mod hint;
#[cfg(feature = "std")]
pub mod load;
#[cfg(feature = "std")]
pub mod patch;
mod payload;
pub mod read;
#[cfg(feature = "std")]
mod scope;
mod secret;
#[cfg(feature = "std")]
pub mod stash;
#[cfg(feature = "std")]
pub mod text;
#[cfg(feature = "std")]
mod wording;
pub mod write;

/// The fields of a struct, or the variants of an enum.
type Names = &'static [&'static str];
