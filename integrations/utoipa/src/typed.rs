//! From JSON Schema to utoipa's own types.
//!
//! Those have a field for only some of the keywords. Any other goes among the extensions, which are written flat, so
//! that the document says exactly what the JSON does.

use crate::Typed;
use selfsame_json_schema::{Json, Schema, SchemaExt as _};
use serde_json::{Map, json};
use utoipa::openapi::schema::{AdditionalProperties, Array, ArrayItems, Object, SchemaType};
use utoipa::openapi::{RefOr, extensions::Extensions, schema};

pub fn typed(mut schema: Schema) -> Typed {
    if let Ok(exact) = serde_json::from_value::<Typed>(schema.clone())
        && json!(exact) == schema
    {
        return exact;
    }
    let mut keywords = std::mem::take(schema.ensure_object());
    let has_items = keywords.get("items").is_some_and(Json::is_object) && keywords.contains_key("type");
    RefOr::T(if has_items {
        schema::Schema::Array(array(&mut keywords))
    } else {
        schema::Schema::Object(object(&mut keywords))
    })
}

/// Moves each of these keywords to its field, if that holds it exactly.
macro_rules! move_keywords {
    ($keywords:ident to $target:ident: $($keyword:literal $field:ident)*) => {$(
        if let Some(value) = $keywords.get($keyword)
            && let Ok(typed) = serde_json::from_value(value.clone())
            && !value.is_null()
        {
            let earlier = std::mem::replace(&mut $target.$field, typed);
            if json!($target.$field) == *value {
                $keywords.remove($keyword);
            } else {
                $target.$field = earlier;
            }
        }
    )*};
}

fn extensions(keywords: &mut Map<String, Json>) -> Option<Extensions> {
    let mut extensions = Extensions::default();
    extensions.extend(std::mem::take(keywords));
    (!extensions.is_empty()).then_some(extensions)
}

fn object(keywords: &mut Map<String, Json>) -> Object {
    let mut object = Object::with_type(SchemaType::AnyValue);
    move_keywords! { keywords to object:
        "type" schema_type "title" title "description" description "format" format "default" default "enum" enum_values
        "required" required "readOnly" read_only "writeOnly" write_only "minimum" minimum "maximum" maximum
        "exclusiveMinimum" exclusive_minimum "exclusiveMaximum" exclusive_maximum "minLength" min_length
        "maxLength" max_length "pattern" pattern "minProperties" min_properties "maxProperties" max_properties
    }
    if let Some(Json::Object(properties)) = keywords.remove("properties") {
        object.properties = properties.into_iter().map(|(key, schema)| (key, typed(schema))).collect();
    }
    object.additional_properties = keywords.remove("additionalProperties").map(|others| match others {
        Json::Bool(is_open) => Box::new(AdditionalProperties::FreeForm(is_open)),
        values => Box::new(AdditionalProperties::RefOr(typed(values))),
    });
    object.extensions = extensions(keywords);
    object
}

fn array(keywords: &mut Map<String, Json>) -> Array {
    let mut array = Array::default();
    array.items = ArrayItems::RefOrSchema(Box::new(typed(keywords.remove("items").unwrap_or_default())));
    move_keywords! { keywords to array:
        "type" schema_type "title" title "description" description "default" default
        "minItems" min_items "maxItems" max_items "uniqueItems" unique_items
    }
    array.extensions = extensions(keywords);
    array
}

#[cfg(test)]
mod tests {
    use super::{json, typed};

    #[test]
    fn every_keyword_is_written_as_it_was_given() {
        for schema in [
            json!({}),
            json!({ "$ref": "#/components/schemas/Name", "maxLength": 3, "default": null }),
            json!({ "type": ["array", "null"], "items": { "const": 1 }, "uniqueItems": true, "writeOnly": true }),
            json!({ "type": "array", "prefixItems": [{ "type": "integer" }], "maxItems": 1 }),
            json!({ "type": "integer", "minimum": -1, "maximum": u64::MAX }),
            json!({ "type": "object", "properties": { "a": { "not": {} } }, "allOf": [{ "required": ["a"] }] }),
        ] {
            assert_eq!(json!(typed(schema.clone())), schema);
        }
    }
}
