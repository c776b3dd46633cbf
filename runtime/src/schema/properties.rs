//! The schema of a struct, from those of its fields.

use super::{Json, Schema, SchemaGenerator, is_for_writing};
use alloc::{string::String, vec, vec::Vec};
use serde_json::{Map, json};

/// Implemented for the draft of `V`.
pub trait Describe<V> {
    /// Adds or skips each field that has a key, in order.
    fn describe(generator: &mut SchemaGenerator, properties: &mut Properties);
}

pub struct Key {
    pub read: Option<&'static str>,
    pub aliases: &'static [&'static str],
    pub is_required: bool,
    pub write: Option<&'static str>,
    /// It is never skipped for what it holds.
    pub is_written: bool,
}

pub struct Properties {
    keys: &'static [Key],
    is_for_writing: bool,
    /// For each key: its schema, and whether an attribute makes it required.
    keyed: Vec<Option<(Schema, bool)>>,
    /// The schema of the map that holds the unclaimed keys.
    rest: Option<Schema>,
    /// The schemas of the fields that serde flattens.
    flattened: Vec<Schema>,
}

impl Properties {
    pub fn of<D: Describe<V>, V>(generator: &mut SchemaGenerator, keys: &'static [Key]) -> Self {
        let mut properties = Self {
            keys,
            is_for_writing: is_for_writing(generator),
            keyed: Vec::new(),
            rest: None,
            flattened: Vec::new(),
        };
        D::describe(generator, &mut properties);
        properties
    }

    /// The one that the generator's contract is about.
    pub fn pick<T>(&self, reading: T, writing: T) -> T {
        if self.is_for_writing { writing } else { reading }
    }

    pub fn add(&mut self, schema: Schema, is_required: bool) {
        self.keyed.push(Some((schema, is_required)));
    }

    pub fn skip(&mut self) {
        self.keyed.push(None);
    }

    pub fn rest(&mut self, schema: Schema) {
        self.rest = Some(schema);
    }

    pub fn flatten(&mut self, schema: Schema) {
        self.flattened.push(schema);
    }

    pub fn count(&self) -> usize {
        self.keyed.len()
    }

    pub fn at(&mut self, number: usize) -> Option<&mut Schema> {
        self.keyed.get_mut(number)?.as_mut().map(|(schema, _)| schema)
    }

    /// The names of each field, its schema, and whether it is required.
    fn fields(&self) -> impl Iterator<Item = (Vec<&'static str>, &Schema, bool)> {
        self.keys.iter().zip(&self.keyed).filter_map(|(key, entry)| {
            let (schema, is_insisted) = entry.as_ref()?;
            let names =
                [self.pick(key.read, key.write)?].into_iter().chain(self.pick(key.aliases, &[]).iter().copied());
            Some((names.collect(), schema, *is_insisted || self.pick(key.is_required, key.is_written)))
        })
    }

    pub fn object(self, tag: Option<(&'static str, &str)>, is_closed: bool) -> Schema {
        let (mut named, mut required, mut all_of) = (Map::new(), Vec::new(), Vec::new());
        if let Some((key, name)) = tag {
            named.insert(key.into(), json!({ "const": name }));
            required.extend(self.pick(None, Some(key)));
        }
        for (names, schema, is_required) in self.fields() {
            named.extend(names.iter().map(|name| (String::from(*name), schema.clone().to_value())));
            match names[..] {
                _ if !is_required => {}
                [key] => required.push(key),
                _ => all_of.push(
                    json!({ "oneOf": names.iter().map(|name| json!({ "required": [name] })).collect::<Vec<_>>() }),
                ),
            }
        }
        // Within `allOf`, what a flattened type says of other keys would apply to the fields beside it.
        let mut others = self.rest.and_then(|mut rest| rest.remove("additionalProperties"));
        let mut others_keyword = "additionalProperties";
        for mut flattened in self.flattened {
            match flattened.remove("additionalProperties").filter(|others| *others != false) {
                Some(schema) if flattened.get("properties").is_none() => others = Some(schema),
                schema => {
                    (others, others_keyword) = (others.or(schema), "unevaluatedProperties");
                    all_of.push(opened(flattened.to_value()));
                }
            }
        }
        let mut schema = schemars::json_schema!({ "type": "object", "properties": named });
        let optional = [
            ("required", (!required.is_empty()).then(|| json!(required))),
            ("allOf", (!all_of.is_empty()).then(|| json!(all_of))),
            (others_keyword, others.or(is_closed.then_some(Json::Bool(false)))),
        ];
        schema
            .ensure_object()
            .extend(optional.into_iter().filter_map(|(keyword, value)| Some((keyword.into(), value?))));
        schema
    }

    pub fn tuple(self) -> Schema {
        let least =
            self.fields().zip(1..).filter(|((.., is_required), _)| *is_required).last().map_or(0, |(_, count)| count);
        let items: Vec<_> = self.fields().map(|(_, schema, _)| schema).collect();
        schemars::json_schema!({ "type": "array", "prefixItems": items, "minItems": least, "maxItems": items.len() })
    }

    pub fn transparent(self) -> Schema {
        self.keyed.into_iter().flatten().next().map(|(schema, _)| schema).unwrap_or_default()
    }
}

/// The schema of a flattened enum, whose variants share their object with other keys.
fn opened(mut schema: Json) -> Json {
    let Some(object) = schema.as_object_mut() else { return schema };
    object.retain(|keyword, value| keyword != "additionalProperties" || *value != false);
    // Flattened, a unit variant is a key too.
    let names = object.get("const").map(|name| vec![name.clone()]).or_else(|| object.get("enum")?.as_array().cloned());
    if let Some(names) = names.filter(|names| names.iter().all(Json::is_string)) {
        return json!({ "oneOf": names.iter().map(|name| json!({ "required": [name] })).collect::<Vec<_>>() });
    }
    for keyword in ["oneOf", "anyOf", "allOf"] {
        object
            .get_mut(keyword)
            .and_then(Json::as_array_mut)
            .into_iter()
            .flatten()
            .for_each(|variant| *variant = opened(variant.take()));
    }
    schema
}
