//! Validation that cannot be skipped, for Rust structs.
//!
//! One [`#[derive(Value)]`](derive@Value) writes the builder, getters, `with_x` updates, equality and serde, and each of them runs your
//! rules. It replaces bon, getset, garde, nutype and a second struct for serde, and leaves no `validate()` to forget.
//!
//! ```
//! # #[cfg(not(feature = "json"))] fn main() {}
//! # #[cfg(feature = "json")]
//! use selfsame::{Value, load_json, patch_json};
//!
//! # #[cfg(feature = "json")]
//! #[derive(Value)]
//! #[value(derive(Serialize, Deserialize))]
//! struct User {
//!     #[value(coerce, normalize(trim), length = 1..=40)]
//!     name: String,
//!     #[value(email)]
//!     email: Option<String>,
//!     #[value(default = 21, range = ..=150)]
//!     age: u8,
//! }
//!
//! # #[cfg(feature = "json")]
//! fn main() -> Result<(), selfsame::Error> {
//!     // Without `.name(..)`, this does not compile.
//!     let ann = User::builder().name(" Ann ").build()?;
//!
//!     // A bad JSON body gets all its problems in one list.
//!     let error = load_json::<User>(r#"{"email": "ann", "age": "old"}"#).unwrap_err();
//!     let problems: Vec<_> = error.violations().iter().map(ToString::to_string).collect();
//!     assert_eq!(problems, [
//!         "name: is required",
//!         "email: must be an email address",
//!         "age: must be an integer from 0 to 255",
//!     ]);
//!
//!     // PATCH is one line, under the same rules.
//!     let older = patch_json(&ann, r#"{"age": 22}"#)?;
//!     assert_eq!((older.name(), older.age()), ("Ann", 22));
//!     Ok(())
//! }
//! ```
//!
//! This example needs the [feature](manual::guide#features) `json`.
//!
//! | To | Read |
//! |---|---|
//! | Declare a struct, use its builder and getters, compute a field from others | [Build a value](manual::guide) |
//! | Validate fields, compare fields, handle and translate errors | [Validate](manual::rules) |
//! | Update a nested field, clear an `Option`, apply a PATCH | [Update values](manual::updates) |
//! | Read a request body or a file, and serialize | [JSON and other documents](manual::data) |
//! | Read a form, a query string or environment variables | [Forms](manual::forms) |
//! | Use axum, sqlx, utoipa, clap or diesel | [With your stack](manual::stack) |
//! | Solve a common problem, such as a password hash, a renamed field or an id that the server sets | [Recipes](manual::recipes) |
//! | Move from bon, derive_builder, getset, validator, garde or nutype | [Moving in](manual::moving_in) |
//! | Share fields between structs | [`flatten`](manual::composition) |
//! | Diff values, or read fields by name | [Reflection](manual::reflection) |
//! | Generate a JSON Schema | [Schemas](manual::schemas) |
//! | Make values for tests, by hand or with proptest | [Test data](manual::testing) |
//! | Look up an option | [Options](manual::options) |
//! | See the benchmarks | [Performance](manual::performance) |
//! | Work on selfsame, and add a rule or a format | [Architecture](manual::architecture) |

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
