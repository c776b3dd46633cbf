//! Serde: reading and writing, and with `std` the entry points that report every problem.

mod carrier;
pub mod flattened;
#[cfg(feature = "std")]
pub mod load;
#[cfg(feature = "std")]
pub mod patch;
#[cfg(feature = "std")]
pub mod patching;
pub mod read;
#[cfg(feature = "std")]
pub mod refused;
mod secret;
#[cfg(feature = "std")]
pub mod text;
#[cfg(feature = "std")]
mod wants;
#[cfg(feature = "std")]
mod wording;
pub mod write;

/// The fields of a struct, or the variants of an enum.
type Names = &'static [&'static str];
