//! Showing defaults, unless a secret may be inside.

use super::{Json, Schema, SchemaGenerator};
use crate::build::debug::{Show, meets_secret};
use crate::build::probe::ladder;
use alloc::{string::String, vec::Vec};
use schemars::transform::{RecursiveTransform, Transform};
use serde_json::Map;

pub type ToJson<T> = fn(&T) -> Option<Json>;

/// Through text, so that an `f32` keeps its short spelling.
pub(super) fn to_json<T: serde::Serialize>(value: &T) -> Option<Json> {
    serde_json::from_str(&serde_json::to_string(value).ok()?).ok()
}

ladder! { __json:
    0 [T: serde::Serialize] T => ToJson<T> = to_json;
    1 [T] T => ToJson<T> = |_| None;
}

/// Marks the schema of a secret or private field.
pub fn conceal(schema: &mut Schema) {
    schema.remove("default");
    schema.insert("writeOnly".into(), true.into());
}

/// A schema need not tell of a secret inside, as it may be written by hand. So the value's `Debug` is asked too.
pub fn default<T>(
    schema: &mut Schema,
    generator: &SchemaGenerator,
    value: Option<T>,
    to_json: ToJson<T>,
    show: Option<Show<T>>,
) {
    schema.remove("default");
    let value = value.filter(|value| !show.is_some_and(|show| meets_secret(|f| show(value, f))));
    if !holds_secret(schema.as_value(), generator.definitions(), &mut Vec::new())
        && let Some(json) = value.as_ref().and_then(to_json)
    {
        schema.insert("default".into(), json);
    }
}

/// For a schema from the derive of schemars, which shows every default.
pub fn without_secrets(mut schema: Schema, generator: &SchemaGenerator) -> Schema {
    let mut strip = RecursiveTransform(|schema: &mut Schema| {
        if schema.get("default").is_some() && holds_secret(schema.as_value(), generator.definitions(), &mut Vec::new())
        {
            schema.remove("default");
        }
    });
    strip.transform(&mut schema);
    schema
}

fn holds_secret<'a>(schema: &'a Json, definitions: &'a Map<String, Json>, visited: &mut Vec<&'a str>) -> bool {
    match schema {
        Json::Array(items) => items.iter().any(|item| holds_secret(item, definitions, visited)),
        Json::Object(object) => object.iter().any(|(keyword, value)| match (keyword.as_str(), value) {
            ("writeOnly", Json::Bool(true)) => true,
            ("$ref", Json::String(reference)) if !visited.contains(&reference.as_str()) => {
                visited.push(reference);
                // A definition that is not there yet is being written, and could hold anything.
                let definition = reference.rsplit('/').next().and_then(|name| definitions.get(name));
                definition
                    .is_none_or(|definition| definition.is_boolean() || holds_secret(definition, definitions, visited))
            }
            _ => holds_secret(value, definitions, visited),
        }),
        _ => false,
    }
}
