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

// Each of these imports only from those above it.
mod value;

#[cfg(feature = "alloc")]
#[cfg_attr(not(all(feature = "serde", feature = "std")), expect(dead_code, reason = "most of it serves `load`"))]
mod foreign;

#[allow(missing_docs, reason = "for generated code alone")]
mod build;

#[cfg(feature = "alloc")]
#[allow(missing_docs, reason = "most of it is for generated code alone")]
mod rules;

#[allow(missing_docs, reason = "most of it is for generated code alone")]
mod gate;

#[cfg(feature = "alloc")]
#[allow(missing_docs, reason = "most of it is for generated code alone")]
mod reflect;

#[cfg(feature = "serde")]
#[allow(missing_docs, reason = "most of it is for generated code alone")]
mod serde;

#[cfg(feature = "schemars")]
#[allow(missing_docs, reason = "for generated code alone")]
mod schema;

#[cfg(feature = "proptest")]
#[allow(missing_docs, reason = "for generated code alone")]
mod arbitrary;

mod macros;

// The tests run its examples from the Markdown files.
#[cfg(all(doc, not(doctest)))]
pub mod manual;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

#[cfg(feature = "json")]
pub use self::serde::{load::json::load_json, patch::patch_json};
#[cfg(all(feature = "serde", feature = "std"))]
pub use self::serde::{load::load, load::passes::Pass, load::passes::load_with, patch::patch, text::load_text};
pub use macros::{Value, new};
pub use value::Value;
#[cfg(feature = "alloc")]
pub use {
    gate::open::check,
    reflect::Reflect,
    reflect::diff::{Change, Diff},
    reflect::field::{FieldInfo, FieldRef},
    rules::error::{Error, Violation},
    rules::path::{Path, Segment},
};
