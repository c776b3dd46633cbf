//! Structs and enums under `#[serde(flatten)]`, which share their object with other keys.

use super::SchemaExt as _;
use super::{Generator, Json, Schema, definition, map::Entries, map::names};
use alloc::{string::String, vec, vec::Vec};
use serde_json::json;

const COMBINATORS: [&str; 3] = ["oneOf", "anyOf", "allOf"];

/// The keys that a struct, or any variant of an enum, declares.
pub(super) fn declared_keys(schema: &Schema, generator: &dyn Generator) -> Vec<String> {
    let mut keys = Vec::new();
    let mut followed = Vec::new();
    let mut pending = vec![schema];
    while let Some(schema) = pending.pop() {
        keys.extend(names(schema, "properties").cloned());
        let branches = COMBINATORS.iter().filter_map(|keyword| schema.get(*keyword)?.as_array()).flatten();
        pending.extend(branches);
        if let Some(reference) = schema.get("$ref").filter(|reference| !followed.contains(reference)) {
            followed.push(reference);
            pending.extend(definition(reference, generator));
        }
    }
    keys
}

/// Puts the definition in the place of a reference, so that it can be changed. `followed` ends a circle.
pub(super) fn inline(schema: &mut Schema, generator: &dyn Generator, followed: &mut Vec<Json>) {
    while let Some(reference) = schema.get("$ref").filter(|reference| !followed.contains(reference))
        && let Some(target) = definition(reference, generator).and_then(Schema::as_object)
    {
        followed.extend(schema.remove("$ref"));
        if target.keys().any(|keyword| schema.get(keyword).is_some_and(|own| *own != target[keyword])) {
            super::all_of(schema, Json::Object(target.clone()));
        } else {
            schema.ensure_object().extend(target.clone());
        }
    }
}

/// Lets other keys stand beside those of a flattened type.
pub(super) fn open(schema: &mut Schema, generator: &dyn Generator, followed: &[Json]) {
    let mut followed = followed.to_vec();
    let mut opened = schema.clone();
    inline(&mut opened, generator, &mut followed);
    let inlined = opened.clone();
    open_inlined(&mut opened, generator, &followed);
    // A reference stays where nothing had to change.
    if opened != inlined {
        *schema = opened;
    }
}

fn open_inlined(schema: &mut Schema, generator: &dyn Generator, followed: &[Json]) {
    Entries::take(schema, false);
    schema.remove("unevaluatedProperties");
    if schema.get("type").is_some_and(|kind| kind == "null") {
        schema.remove("type");
    }
    // Flattened, a unit variant is a key too.
    let units = schema.get("const").map(|name| vec![name.clone()]).or_else(|| schema.get("enum")?.as_array().cloned());
    if let Some(units) = units.filter(|units| units.iter().all(Json::is_string)) {
        let keyed = |name: &str| json!({ "properties": { name: true }, "required": [name] });
        let variants: Vec<_> = units.iter().filter_map(Json::as_str).map(keyed).collect();
        *schema = json!({ "anyOf": variants });
        return;
    }
    for keyword in COMBINATORS {
        let Some(branches) = schema.get_mut(keyword).and_then(Json::as_array_mut) else { continue };
        let before = branches.clone();
        for branch in branches.iter_mut() {
            open(branch, generator, followed);
        }
        // Opened variants no longer exclude each other, and serde takes the first that it finds.
        if keyword == "oneOf"
            && *branches != before
            && let Some(variants) = schema.remove(keyword)
        {
            super::keywords::constrain(schema, "anyOf", variants);
        }
    }
}
