//! Assembles the JSON Schema of a struct from those of its fields.

use super::rules::{RangeOf, lengths};
use alloc::{format, string::String, vec::Vec};
use core::ops::{Bound, RangeBounds};
use serde_json::{Map, json};

pub use alloc::borrow::Cow;
pub use schemars::{self as upstream, JsonSchema, Schema, SchemaGenerator};
pub use serde_json::Value as Json;

/// Implemented for the draft of `V`.
pub trait Describe<V> {
    /// A schema for each field that is read under a key, in order.
    fn describe(generator: &mut SchemaGenerator, properties: &mut Properties);
}

#[derive(Default)]
pub struct Properties {
    pub keyed: Vec<Schema>,
    /// The schema of the map that holds the unclaimed keys.
    pub rest: Option<Schema>,
    /// The schemas of the fields that serde flattens.
    pub flattened: Vec<Schema>,
}

/// A field's key, its aliases, and whether it is required.
pub struct Key(pub &'static str, pub &'static [&'static str], pub bool);

pub fn object(properties: Properties, keys: &[Key], tag: Option<(&str, &str)>, closed: bool) -> Schema {
    let (mut named, mut required, mut all_of) = (Map::new(), Vec::new(), Vec::new());
    if let Some((key, name)) = tag {
        named.insert(key.into(), json!({ "const": name }));
    }
    for (Key(key, aliases, is_required), schema) in keys.iter().zip(properties.keyed) {
        let names = || [key].into_iter().chain(*aliases);
        named.extend(names().map(|name| (String::from(*name), schema.clone().to_value())));
        match (is_required, aliases) {
            (false, _) => {}
            (true, []) => required.push(*key),
            (true, _) => {
                all_of.push(json!({ "oneOf": names().map(|name| json!({ "required": [name] })).collect::<Vec<_>>() }))
            }
        }
    }
    // Within `allOf`, what a flattened type says of other keys would apply to the fields beside it.
    let mut others = properties.rest.and_then(|mut rest| rest.remove("additionalProperties"));
    let mut others_keyword = "additionalProperties";
    for mut flattened in properties.flattened {
        match flattened.remove("additionalProperties").filter(|others| *others != false) {
            Some(schema) if flattened.get("properties").is_none() => others = Some(schema),
            schema => {
                (others, others_keyword) = (others.or(schema), "unevaluatedProperties");
                all_of.push(flattened.to_value());
            }
        }
    }
    let mut schema = schemars::json_schema!({ "type": "object", "properties": named });
    let optional = [
        ("required", (!required.is_empty()).then(|| json!(required))),
        ("allOf", (!all_of.is_empty()).then(|| json!(all_of))),
        (others_keyword, others.or(closed.then_some(Json::Bool(false)))),
    ];
    schema.ensure_object().extend(optional.into_iter().filter_map(|(keyword, value)| Some((keyword.into(), value?))));
    schema
}

pub fn tuple(properties: Properties, least: usize) -> Schema {
    let most = properties.keyed.len();
    schemars::json_schema!({ "type": "array", "prefixItems": properties.keyed, "minItems": least, "maxItems": most })
}

pub fn transparent(mut properties: Properties) -> Schema {
    properties.keyed.pop().unwrap_or_default()
}

pub fn set(schema: &mut Schema, keyword: &str, value: impl Into<Json>) {
    schema.insert(keyword.into(), value.into());
}

/// Adds a keyword without losing one of that name that the type has already.
fn constrain(schema: &mut Schema, keyword: &str, value: Json) {
    let is_tighter = |old: f64, new: f64| if keyword.contains("in") { new >= old } else { new <= old };
    match schema.get(keyword).map(|old| (old.as_f64(), value.as_f64())) {
        None => set(schema, keyword, value),
        Some((Some(old), Some(new))) if is_tighter(old, new) => set(schema, keyword, value),
        Some((Some(_), Some(_))) => {}
        Some(_) => {
            if let Json::Array(all) = schema.ensure_object().entry("allOf").or_insert_with(|| json!([])) {
                all.push(json!({ keyword: value }));
            }
        }
    }
}

pub fn range<T>(schema: &mut Schema, range: impl RangeOf<T>, to_json: fn(&T) -> Option<Json>) {
    let (start, end) = range.limits();
    for (limit, inclusive, exclusive) in [(start, "minimum", "exclusiveMinimum"), (end, "maximum", "exclusiveMaximum")]
    {
        let (keyword, limit) = match limit {
            Bound::Included(limit) => (inclusive, limit),
            Bound::Excluded(limit) => (exclusive, limit),
            Bound::Unbounded => continue,
        };
        if let Some(number) = to_json(limit).filter(Json::is_number) {
            constrain(schema, keyword, number);
        }
    }
}

pub fn length(schema: &mut Schema, range: impl RangeBounds<usize>) {
    let (least, most) = lengths(&range);
    let types = schema.get("type").map(|types| format!("{types}"));
    for (kind, unit) in [("string", "Length"), ("array", "Items"), ("object", "Properties")] {
        // Behind a reference the type is not known; a keyword for another type has no effect.
        if types.as_ref().is_none_or(|types| types.contains(kind)) {
            if least > 0 {
                constrain(schema, &format!("min{unit}"), least.into());
            }
            if most < usize::MAX {
                constrain(schema, &format!("max{unit}"), most.into());
            }
        }
    }
}

pub fn pattern(schema: &mut Schema, anchored: &str) {
    constrain(schema, "pattern", anchored.into());
}

/// Shows the default, unless a secret may be inside it.
pub fn default<T>(schema: &mut Schema, generator: &SchemaGenerator, value: Option<T>, to_json: fn(&T) -> Option<Json>) {
    schema.remove("default");
    if !holds_secret(schema.as_value(), generator.definitions(), &mut Vec::new())
        && let Some(json) = value.as_ref().and_then(to_json)
    {
        set(schema, "default", json);
    }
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

/// Stands for `T`, to choose between traits as `probe` does.
pub struct Of<T>(pub core::marker::PhantomData<T>);

pub trait JsonBySerde<T> {
    fn to_json(&self) -> fn(&T) -> Option<Json>;
}

impl<T: serde::Serialize> JsonBySerde<T> for &Of<T> {
    fn to_json(&self) -> fn(&T) -> Option<Json> {
        // Through text, so that an `f32` keeps its short spelling.
        |value| serde_json::from_str(&serde_json::to_string(value).ok()?).ok()
    }
}

pub trait NoJson<T> {
    fn to_json(&self) -> fn(&T) -> Option<Json>;
}

impl<T> NoJson<T> for Of<T> {
    fn to_json(&self) -> fn(&T) -> Option<Json> {
        |_| None
    }
}

/// Tells the instances of a generic type apart; schemars numbers those that share a name.
pub fn identity<T: ?Sized>() -> Cow<'static, str> {
    core::any::type_name::<T>().into()
}
