//! Value objects from one derive: a checked builder, getters, copies, equality, rules and serde.
//!
//! ```
//! use selfsame::Value;
//!
//! #[derive(Value)]
//! struct User {
//!     #[value(coerce, normalize(trim), length = 1..=40)]
//!     name: String,
//!     #[value(default = 21, range = ..=150)]
//!     age: u8,
//!     nickname: Option<String>,
//! }
//!
//! let ann = User::builder().name(" Ann ").build()?;
//! assert_eq!((ann.name(), ann.age(), ann.nickname()), ("Ann", 21, None));
//!
//! let error = ann.with_age(200).unwrap_err();
//! assert_eq!(error.to_string(), "invalid User: age: must be at most 150");
//! # Ok::<(), selfsame::Error>(())
//! ```
//!
//! | To | Read |
//! |---|---|
//! | Learn what the derive gives, and which features there are | The [guide](manual::guide) |
//! | Look up an option | The [options](manual::options) |
//! | Check values, and report or translate errors | [Rules](manual::rules) |
//! | Inherit fields, and change nested values | [Composition](manual::composition) |
//! | Read and patch documents; get schemas and test data | [Data](manual::data) |
//! | Come from bon, derive_builder, validator, garde or nutype | [Moving in](manual::translations) |

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![warn(missing_docs)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod features;
mod macros;

// The tests run its examples from the Markdown files.
#[cfg(all(doc, not(doctest)))]
pub mod manual;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

pub use macros::{Value, new};
#[doc(inline)]
pub use selfsame_core::{BuilderState, Value};
#[cfg(feature = "alloc")]
#[doc(inline)]
pub use selfsame_core::{Change, Check, Diff, Error, FieldInfo, FieldRef, Path, Reflect, Segment, Violation, check};
#[cfg(all(feature = "serde", feature = "std"))]
#[doc(inline)]
pub use selfsame_serde::{Pass, load, load_text, load_with, patch};
#[cfg(feature = "json")]
#[doc(inline)]
pub use selfsame_serde::{load_json, patch_json};
