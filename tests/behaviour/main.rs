//! Behaviour by topic, in one binary so that it links once.

mod accessors;
mod arbitrary;
mod builder;
mod comparison;
mod flatten;
mod fragments;
mod generics;
mod hygiene;
mod load;
mod load_text;
mod mutable;
mod patch;
mod reflect;
mod routes;
mod rules;
mod schema;
mod serde_attributes;
mod serde_formats;
mod shapes;
mod support;
mod wide;
mod with_macro;
