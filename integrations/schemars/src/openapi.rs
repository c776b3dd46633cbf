//! OpenAPI 3.0, which has fewer keywords than JSON Schema.
//!
//! The shared code writes JSON Schema, and [`restrict`] rewrites what the transforms of schemars would leave.

use schemars::SchemaGenerator;
use schemars::transform::{AddNullable, RecursiveTransform, ReplaceConstValue, Transform};
use selfsame_json_schema::{Entries, Json, LOWER, Schema, SchemaExt as _, UPPER, union};

/// Without a meta-schema, as kube has it, the settings are known by the transforms that no other dialect needs.
fn is_openapi(generator: &mut SchemaGenerator) -> bool {
    match &generator.settings().meta_schema {
        Some(uri) => uri.contains("/oas/3.0"),
        None => generator.transforms_mut().any(|it| it.is::<AddNullable>() || it.is::<ReplaceConstValue>()),
    }
}

/// Leaves only the keywords of OpenAPI 3.0, if the generator has its settings. The schema may then accept more.
pub fn restrict(schema: &mut Schema, generator: &mut crate::Generator<'_>) {
    if is_openapi(generator.0) {
        let mut typed = crate::typed(core::mem::take(schema));
        RecursiveTransform(|part: &mut schemars::Schema| {
            let mut json = core::mem::take(part).to_value();
            restrict_one(&mut json);
            *part = crate::typed(json);
        })
        .transform(&mut typed);
        *schema = typed.to_value();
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
