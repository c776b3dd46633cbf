//! How [selfsame](https://docs.rs/selfsame) describes a type in JSON Schema. Its derives for schemars and utoipa share this.
//!
//! It assembles the schema of a struct, adds the keywords of its rules, and keeps secrets out. The schemas of the fields'
//! types come from either library. Only generated code calls it, so any release may change it.

#![no_std]

extern crate alloc;

mod defaults;
#[cfg(feature = "regex")]
mod ecmascript;
mod flattened;
mod keywords;
mod limits;
mod map;
mod probes;
mod properties;

mod probe {
    selfsame_core::define_probe!();
}

pub use serde_json::Value as Json;
pub use {defaults::*, keywords::*, limits::*, map::Entries, probe::*, properties::*};

use alloc::{string::String, vec::Vec};
use serde_json::{Map, json};

/// An object of keywords, or a boolean.
pub type Schema = Json;

/// The library for which a schema is written.
pub trait Generator {
    /// The schemas that references lead to, by name.
    fn definitions(&self) -> &Map<String, Json>;

    /// Whether the schema is of what `Serialize` writes, and not of what `Deserialize` accepts.
    fn is_for_writing(&self) -> bool;
}

/// Changes the keywords of a schema.
pub trait SchemaExt {
    /// The keywords. A boolean becomes an object of the same meaning.
    fn ensure_object(&mut self) -> &mut Map<String, Json>;

    fn remove(&mut self, keyword: &str) -> Option<Json>;

    fn insert(&mut self, keyword: String, value: Json) -> Option<Json> {
        self.ensure_object().insert(keyword, value)
    }
}

impl SchemaExt for Schema {
    fn ensure_object(&mut self) -> &mut Map<String, Json> {
        match self {
            Json::Object(keywords) => keywords,
            other => {
                *other = if *other == false { json!({ "not": {} }) } else { any() };
                other.ensure_object()
            }
        }
    }

    fn remove(&mut self, keyword: &str) -> Option<Json> {
        self.as_object_mut()?.remove(keyword)
    }
}

/// The schema that accepts everything.
pub fn any() -> Schema {
    json!({})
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
pub fn union(mut schemas: Vec<Json>) -> Json {
    schemas.dedup();
    match schemas.len() {
        0 => false.into(),
        1 => schemas.remove(0),
        _ => json!({ "anyOf": schemas }),
    }
}

/// The schema that the value of a `$ref` names, unless that is still being written.
pub fn definition<'a>(reference: &Json, generator: &'a dyn Generator) -> Option<&'a Schema> {
    let name = reference.as_str()?.rsplit('/').next()?;
    generator.definitions().get(name).filter(|schema| schema.is_object())
}

/// The schema of a unit struct.
pub fn null() -> Schema {
    json!({ "type": "null" })
}
