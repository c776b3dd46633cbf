//! Value objects from one derive.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[cfg(all(feature = "serde", feature = "std"))]
mod data;
#[cfg(feature = "alloc")]
mod diff;
#[cfg(feature = "alloc")]
mod error;
#[cfg(feature = "alloc")]
mod nearest;
#[cfg(feature = "alloc")]
mod path;
#[cfg(feature = "alloc")]
mod reflect;
mod value;

#[doc(hidden)]
#[path = "private/mod.rs"]
pub mod __private;

#[cfg(all(feature = "serde", feature = "std"))]
pub use data::{load, load_text, patch};
pub use selfsame_macros::{Value, new};
pub use value::Value;
#[cfg(feature = "alloc")]
pub use {
    diff::{Change, Diff},
    reflect::{FieldInfo, FieldRef, Reflect},
};
#[cfg(feature = "alloc")]
pub use {
    error::{Error, Violation},
    path::{Path, Segment},
};

#[macro_export]
macro_rules! with {
    ($($input:tt)*) => {
        $crate::__private::with!($crate, $($input)*)
    };
}
