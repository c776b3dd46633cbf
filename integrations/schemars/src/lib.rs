//! `derive(JsonSchema)` for [selfsame](https://docs.rs/selfsame). Depend on that crate, with its feature `schemars`.
//!
//! This assembles the schema of a struct, adds the keywords of its rules, and keeps secrets out. Only generated code
//! calls it, so any release may change it.

#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod defaults;
#[cfg(feature = "regex")]
mod ecmascript;
mod flattened;
mod keywords;
mod map;
mod openapi;
mod probes;
mod properties;

mod probe {
    selfsame_core::define_probe!();
}

pub use alloc::borrow::Cow;
pub use schemars::{self as upstream, JsonSchema, Schema, SchemaGenerator};
pub use serde_json::Value as Json;
pub use {defaults::*, keywords::*, openapi::restrict, probe::*, properties::*};

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::Display;
use serde_json::json;

/// Tells the instances of a generic type apart; schemars numbers those that share a name.
pub fn identity<T: ?Sized>() -> Cow<'static, str> {
    core::any::type_name::<T>().into()
}

/// The name, with the generic parameters that it has in braces filled in.
pub fn name(name: &'static str, parameters: &[(&str, &dyn Display)]) -> Cow<'static, str> {
    parameters.iter().fold(name.into(), |name, (place, value)| name.replace(place, &value.to_string()).into())
}

pub fn is_for_writing(generator: &SchemaGenerator) -> bool {
    generator.contract().is_serialize()
}

/// Adds a doc comment, unless an attribute of an enum has said more.
pub fn describe(schema: &mut Schema, doc: &str, replaces: bool) {
    if !doc.is_empty() && (replaces || schema.get("description").is_none()) {
        schema.insert(String::from("description"), doc.into());
    }
}

/// Adds a schema that a document must match too.
fn all_of(schema: &mut Schema, other: Json) {
    if let Json::Array(all) = schema.ensure_object().entry("allOf").or_insert_with(|| json!([])) {
        all.push(other);
    }
}

/// A schema for what any of these accepts.
fn union(mut schemas: Vec<Json>) -> Json {
    schemas.dedup();
    match schemas.len() {
        0 => false.into(),
        1 => schemas.remove(0),
        _ => json!({ "anyOf": schemas }),
    }
}

/// The schema that the value of a `$ref` names, unless that is still being written.
fn definition<'a>(reference: &Json, generator: &'a SchemaGenerator) -> Option<&'a Schema> {
    let name = reference.as_str()?.rsplit('/').next()?;
    <&Schema>::try_from(generator.definitions().get(name)?).ok().filter(|schema| schema.as_bool().is_none())
}

/// The derive of schemars takes the schema of a field from a function, which is given nothing but the generator.
const HANDED: &str = "$selfsame::handed";

pub fn handed(generator: &mut SchemaGenerator) -> Schema {
    generator.definitions_mut().remove(HANDED).and_then(|schema| schema.try_into().ok()).unwrap_or_default()
}

/// The schema with the attributes of `T`, a newtype whose field has the schema that is [`handed`].
pub fn annotated<T: JsonSchema>(schema: Schema, generator: &mut SchemaGenerator) -> Schema {
    generator.definitions_mut().insert(HANDED.into(), schema.to_value());
    T::json_schema(generator)
}
