//! OpenAPI 3.0, which has fewer keywords than JSON Schema.
//!
//! The other files write JSON Schema, and [`restrict`] rewrites what the transforms of schemars would leave.

use super::{Json, Schema, SchemaGenerator, map::Entries, union};
use schemars::transform::{AddNullable, RecursiveTransform, ReplaceConstValue, Transform};

/// The two keywords for one end of a range.
pub(super) struct Limit {
    pub inclusive: &'static str,
    pub exclusive: &'static str,
    is_tighter: fn(&f64, &f64) -> bool,
}

pub(super) const LOWER: Limit = Limit { inclusive: "minimum", exclusive: "exclusiveMinimum", is_tighter: f64::gt };
pub(super) const UPPER: Limit = Limit { inclusive: "maximum", exclusive: "exclusiveMaximum", is_tighter: f64::lt };

impl Limit {
    /// Turns an exclusive limit into a flag on the inclusive one.
    fn flag(&self, schema: &mut Schema) {
        let Some(exclusive) = schema.get(self.exclusive).and_then(Json::as_f64) else { return };
        let number = schema.remove(self.exclusive).unwrap_or_default();
        let inclusive = schema.get(self.inclusive).and_then(Json::as_f64);
        if !inclusive.is_some_and(|inclusive| (self.is_tighter)(&inclusive, &exclusive)) {
            schema.insert(self.inclusive.into(), number);
            schema.insert(self.exclusive.into(), true.into());
        }
    }

    /// The reverse, for an inlined schema that gets another limit: the flag must not pass to that one.
    pub fn unflag(&self, schema: &mut Schema) {
        if schema.get(self.exclusive) == Some(&Json::Bool(true))
            && let Some(number) = schema.remove(self.inclusive)
        {
            schema.insert(self.exclusive.into(), number);
        }
    }
}

/// Without a meta-schema, as kube has it, the settings are known by the transforms that no other dialect needs.
fn is_openapi(generator: &mut SchemaGenerator) -> bool {
    match &generator.settings().meta_schema {
        Some(uri) => uri.contains("/oas/3.0"),
        None => generator.transforms_mut().any(|it| it.is::<AddNullable>() || it.is::<ReplaceConstValue>()),
    }
}

/// Leaves only the keywords of OpenAPI 3.0, if the generator has its settings. The schema may then accept more.
pub fn restrict(schema: &mut Schema, generator: &mut SchemaGenerator) {
    if is_openapi(generator) {
        RecursiveTransform(restrict_one).transform(schema);
    }
}

fn restrict_one(schema: &mut Schema) {
    LOWER.flag(schema);
    UPPER.flag(schema);
    schema.remove("propertyNames");
    if schema.get("patternProperties").is_some() {
        let values = Entries::values_of(schema, &["patternProperties"]);
        schema.remove("patternProperties");
        schema.insert("additionalProperties".into(), values);
    }
    if let Some(Json::Array(mut items)) = schema.remove("prefixItems") {
        items.extend(schema.remove("items"));
        schema.insert("items".into(), if items.is_empty() { true.into() } else { union(items) });
    }
}
