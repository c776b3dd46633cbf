//! Value objects from one derive.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[cfg(feature = "alloc")]
mod error;
#[cfg(feature = "alloc")]
mod nearest;
#[cfg(feature = "alloc")]
mod path;
mod value;

#[doc(hidden)]
#[path = "private/mod.rs"]
pub mod __private;

pub use selfsame_macros::{Value, new};
pub use value::Value;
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
