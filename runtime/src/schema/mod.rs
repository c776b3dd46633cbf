//! JSON Schema: assembling that of a struct, adding the keywords of rules, and keeping secrets out.

mod defaults;
mod dialect;
mod keywords;
mod properties;

pub use alloc::borrow::Cow;
pub use schemars::{self as upstream, JsonSchema, Schema, SchemaGenerator};
pub use serde_json::Value as Json;
pub use {defaults::*, keywords::*, properties::*};

use crate::build::probe::Probe;
use alloc::string::{String, ToString};
use core::fmt::Display;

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

// A ladder for a type that need not have a schema, written out since its rungs take an argument.
impl<T: JsonSchema> Probe<T, 0> {
    pub fn __schema(&self, generator: &mut SchemaGenerator) -> Schema {
        generator.subschema_for::<T>()
    }
}

impl<T> Probe<T, 1> {
    pub fn __schema(&self, _: &mut SchemaGenerator) -> Schema {
        Schema::default()
    }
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
