//! Behaviour by topic, in one binary so that it links once. What concerns serde is in `documents`.

mod accessors;
mod adoption;
mod arbitrary;
mod builder;
mod builder_options;
mod comparison;
mod constants;
mod defaults;
mod flatten;
mod fragments;
mod gate;
mod generics;
mod hygiene;
mod mutable;
mod quiet;
mod reflect;
mod rules;
mod schema;
mod secrets;
mod shapes;
#[allow(dead_code, reason = "shared with the tests of documents")]
mod support;
mod wide;
mod with_macro;
