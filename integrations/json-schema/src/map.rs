//! Maps whose entries share an object with other keys: `rest`, and a map under `#[serde(flatten)]`.

use super::SchemaExt as _;
use super::{Json, Schema, union};
use alloc::{string::String, vec::Vec};
use serde_json::json;

/// What a schema says of the entries of a map, apart from the object that holds them.
pub struct Entries {
    /// Schemas that every key must match.
    pub keys: Vec<Json>,
    pub values: Json,
    pub least: Option<u64>,
    pub most: Option<u64>,
}

impl Entries {
    /// Takes the keywords about entries out of `schema`. Its `properties` are entries if it `is_map`, and else fields.
    pub fn take(schema: &mut Schema, is_map: bool) -> Self {
        let listings: &[&str] = if is_map { &["patternProperties", "properties"] } else { &["patternProperties"] };
        let values = Self::values_of(schema, listings);
        let mut allowed: Vec<_> = names(schema, "patternProperties").map(|it| json!({ "pattern": it })).collect();
        if is_map && schema.get("properties").is_some() {
            allowed.push(json!({ "enum": names(schema, "properties").collect::<Vec<_>>() }));
        }
        for keyword in listings {
            schema.remove(keyword);
        }
        let is_closed = schema.remove("additionalProperties") == Some(Json::Bool(false));
        let mut keys = Vec::from_iter(schema.remove("propertyNames"));
        if is_closed && !allowed.is_empty() {
            keys.push(union(allowed));
        }
        let mut count = |keyword| schema.remove(keyword).as_ref().and_then(Json::as_u64);
        Self { keys, values, least: count("minProperties"), most: count("maxProperties") }
    }

    /// One schema for the values under the keywords `listings`, and those of other keys.
    pub fn values_of(schema: &Schema, listings: &[&str]) -> Json {
        let Some(others) = schema.get("additionalProperties") else { return true.into() };
        let listed = listings.iter().filter_map(|keyword| schema.get(*keyword)?.as_object()).flat_map(|it| it.values());
        union(listed.chain([others]).filter(|values| **values != false).cloned().collect())
    }
}

/// The keys of the object under `keyword`.
pub(super) fn names<'a>(schema: &'a Schema, keyword: &str) -> impl Iterator<Item = &'a String> + use<'a> {
    schema.get(keyword).and_then(Json::as_object).into_iter().flat_map(|object| object.keys())
}
