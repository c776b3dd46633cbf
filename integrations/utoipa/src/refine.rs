//! What utoipa leaves out of the schemas of standard types, or says in a way that no document could meet.

use selfsame_json_schema::{Generator, Json, Schema, SchemaExt as _, definition};
use serde_json::{Map, json};

/// One step into the schema of a collection.
pub enum Step {
    Items,
    Values,
    /// An item of a tuple.
    Item(usize),
}

/// Gives the part of `schema` at `path` a keyword that its type implies, unless an attribute has given one.
pub fn limit(schema: &mut Schema, path: &[Step], keyword: &str, value: i64) {
    let part = path.iter().try_fold(schema, |schema, step| match step {
        Step::Items => schema.get_mut("items"),
        Step::Values => schema.get_mut("additionalProperties"),
        Step::Item(at) => schema.get_mut("prefixItems")?.get_mut(at),
    });
    if let Some(Json::Object(keywords)) = part {
        keywords.entry(keyword).or_insert(value.into());
    }
}

/// How a document tells the variants of an enum apart.
#[derive(PartialEq)]
pub enum Tagging {
    External,
    /// By `#[serde(tag)]`.
    Tagged,
    Untagged,
}

/// `is_closed` stands for `deny_unknown_fields`.
pub fn mend_variants(mut schema: Schema, tagging: Tagging, is_closed: bool) -> Schema {
    let Some(mut variants) = schema.remove("oneOf") else { return schema };
    for variant in variants.as_array_mut().into_iter().flatten() {
        if tagging == Tagging::External || is_closed {
            close(variant);
        }
        let contents = variant.get_mut("properties").and_then(Json::as_object_mut).filter(|_| is_closed);
        contents.into_iter().flat_map(Map::values_mut).for_each(close);
    }
    // Without a tag, a document may fit several variants.
    schema[if tagging == Tagging::Untagged { "anyOf" } else { "oneOf" }] = variants;
    schema
}

fn close(schema: &mut Schema) {
    if schema.get("properties").is_some() {
        schema["additionalProperties"] = false.into();
    }
}

/// Whether the schema, or the one that it refers to, may take `null`.
fn takes_null(schema: &Schema, generator: &dyn Generator) -> bool {
    let schema = definition(&schema["$ref"], generator).unwrap_or(schema);
    let is_null = |schema: &Schema| {
        schema["type"] == "null" || schema["type"].as_array().is_some_and(|types| types.contains(&json!("null")))
    };
    match schema.get("oneOf").or(schema.get("anyOf")).and_then(Json::as_array) {
        Some(parts) => parts.iter().any(is_null),
        None => is_null(schema) || ["type", "allOf", "$ref"].iter().all(|keyword| schema.get(keyword).is_none()),
    }
}

/// Mends the schema and those inside it.
pub(crate) fn mend(schema: &mut Schema, generator: &dyn Generator) {
    // The key of a map is text, also where it stands for a number.
    match schema.get("propertyNames").and_then(|keys| keys.get("type")).and_then(Json::as_str) {
        Some("integer") => {
            let sign = if schema["propertyNames"].get("minimum").is_some() { "" } else { "-?" };
            schema["propertyNames"] = json!({ "type": "string", "pattern": format!("^{sign}[0-9]+$") });
        }
        Some("boolean" | "number") => drop(schema.remove("propertyNames")),
        _ => {}
    }
    // An `Option` takes `null` also where the type inside does.
    if schema["oneOf"]
        .as_array()
        .is_some_and(|parts| parts.iter().filter(|part| takes_null(part, generator)).count() > 1)
    {
        schema["anyOf"] = schema.remove("oneOf").unwrap_or_default();
    }
    // A tuple has all its items.
    if let (Some(Json::Array(items)), Some(Json::Bool(false))) = (schema.get("prefixItems"), schema.get("items")) {
        schema["minItems"] = items.len().into();
    }
    let mend = |part: &mut Schema| mend(part, generator);
    for (keyword, value) in schema.as_object_mut().into_iter().flatten() {
        match (keyword.as_str(), value) {
            ("items" | "additionalProperties", part) => mend(part),
            ("oneOf" | "anyOf" | "allOf" | "prefixItems", Json::Array(parts)) => parts.iter_mut().for_each(mend),
            ("properties", Json::Object(parts)) => parts.values_mut().for_each(mend),
            _ => {}
        }
    }
}
