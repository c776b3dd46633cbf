//! The schema of a struct, from those of its fields.

use super::SchemaExt as _;
use super::flattened::{declared_keys, inline, open};
use super::keywords::constrain;
use super::map::{Entries, names};
use super::{Generator, Json, Schema, all_of};
use alloc::{string::String, vec::Vec};
use selfsame_core::gate::report::Report;
use serde_json::{Map, json};

/// Implemented for the draft of `V`, once for each [`Generator`].
pub trait Describe<V, G> {
    /// Adds or skips each field that has a key, in order.
    fn describe(generator: &mut G, properties: &mut Properties);

    /// Runs the normalisers and rules of one field on its slot, for an outer type that overrides the default.
    fn check_field(&mut self, _label: &str, _: &mut Report) {}
}

pub struct Key {
    pub read: Option<&'static str>,
    pub aliases: &'static [&'static str],
    pub is_required: bool,
    pub write: Option<&'static str>,
    /// It is never skipped for what it holds.
    pub is_written: bool,
}

/// What the declaration of a struct with named fields says of its object as a whole.
pub struct Object {
    /// The key and the value of `#[serde(tag)]`.
    pub tag: Option<(&'static str, &'static str)>,
    pub is_closed: bool,
    /// The keys that are passed over in reading, and so reach no map.
    pub ignored: &'static [&'static str],
}

/// A field that has a key.
pub struct Property {
    pub schema: Schema,
    /// `#[schemars(required)]`.
    pub is_marked_required: bool,
    pub absence: Absence,
}

/// What reading does without the field.
#[derive(Clone, Copy, PartialEq)]
pub enum Absence {
    /// What its [`Key`] says.
    AsDeclared,
    /// Its type is an `Option` under another name.
    Accepted,
    /// Its default breaks its rules.
    Refused,
}

/// A field without a key: `rest`, or one that serde flattens.
struct Unkeyed {
    schema: Schema,
    is_map: bool,
}

/// A field as the generator's contract sees it.
struct Field<'a> {
    /// Its key, and then the aliases.
    names: Vec<&'static str>,
    /// `None` under `#[schemars(skip)]`.
    schema: Option<&'a Schema>,
    is_required: bool,
}

pub struct Properties {
    keys: &'static [Key],
    is_for_writing: bool,
    /// One for each key.
    keyed: Vec<Option<Property>>,
    unkeyed: Vec<Unkeyed>,
}

impl Properties {
    pub fn of<D: Describe<V, G>, V, G: Generator>(generator: &mut G, keys: &'static [Key]) -> Self {
        let is_for_writing = generator.is_for_writing();
        let mut properties = Self { keys, is_for_writing, keyed: Vec::new(), unkeyed: Vec::new() };
        D::describe(generator, &mut properties);
        properties
    }

    /// The one that the generator's contract is about.
    pub fn pick<T>(&self, reading: T, writing: T) -> T {
        if self.is_for_writing { writing } else { reading }
    }

    pub fn add(&mut self, property: Property) {
        self.keyed.push(Some(property));
    }

    pub fn skip(&mut self) {
        self.keyed.push(None);
    }

    pub fn flatten(&mut self, schema: Schema, is_map: bool) {
        self.unkeyed.push(Unkeyed { schema, is_map });
    }

    pub fn count(&self) -> usize {
        self.keyed.len()
    }

    pub fn at(&mut self, number: usize) -> Option<&mut Property> {
        self.keyed.get_mut(number)?.as_mut()
    }

    fn fields(&self) -> impl Iterator<Item = Field<'_>> {
        self.keys.iter().zip(&self.keyed).filter_map(|(key, property)| {
            let mut names = Vec::from([self.pick(key.read, key.write)?]);
            names.extend(self.pick(key.aliases, &[]).iter().filter(|alias| Some(**alias) != key.read));
            let is_required = property.as_ref().is_some_and(|property| {
                let is_needed = match property.absence {
                    Absence::AsDeclared => key.is_required,
                    Absence::Accepted => false,
                    Absence::Refused => true,
                };
                property.is_marked_required || self.pick(is_needed, key.is_written)
            });
            Some(Field { names, schema: property.as_ref().map(|property| &property.schema), is_required })
        })
    }

    pub fn object(self, generator: &dyn Generator, object: Object) -> Schema {
        let mut schema = self.keyed_object(&object);
        let skipped = self.fields().filter(|field| field.schema.is_none()).flat_map(|field| field.names);
        let mut claimed: Vec<String> =
            skipped.chain(self.pick(object.ignored, &[]).iter().copied()).map(String::from).collect();
        let mut maps = Vec::new();
        let closing = if self.unkeyed.is_empty() { "additionalProperties" } else { "unevaluatedProperties" };
        for Unkeyed { schema: mut part, is_map } in self.unkeyed {
            inline(&mut part, generator, &mut Vec::new());
            let is_map = is_map || part.get("patternProperties").is_some();
            let others = part.get("additionalProperties");
            if is_map || others.is_some_and(|others| *others != false) {
                maps.push(Entries::take(&mut part, is_map));
            }
            open(&mut part, generator, &[]);
            if says_more_than_its_type(&part) {
                claimed.extend(declared_keys(&part, generator));
                all_of(&mut schema, part);
            }
        }
        if !maps.is_empty() {
            add_entries(&mut schema, maps, claimed);
        } else if object.is_closed {
            schema.insert(closing.into(), false.into());
        }
        schema
    }

    /// The object with the fields that have keys, and no word on other keys.
    fn keyed_object(&self, object: &Object) -> Schema {
        let mut schema = json!({ "type": "object" });
        let mut properties = Map::new();
        let mut required = Vec::new();
        if let Some((key, name)) = object.tag {
            // Reading passes over the tag, whatever it holds.
            properties.insert(key.into(), self.pick(json!({ "examples": [name] }), json!({ "const": name })));
            required.extend(self.pick(None, Some(key)));
        }
        for field in self.fields() {
            let Some(own) = field.schema else { continue };
            properties.extend(field.names.iter().map(|name| (String::from(*name), own.clone())));
            match field.names[..] {
                [key] => required.extend(field.is_required.then_some(key)),
                _ => all_of(&mut schema, one_name(&field.names, field.is_required)),
            }
        }
        schema.insert("properties".into(), properties.into());
        if !required.is_empty() {
            schema.insert("required".into(), required.into());
        }
        schema
    }

    /// The key and the schema of each field, in order, and whether it is required.
    pub fn listed(&self) -> impl Iterator<Item = (&'static str, &Schema, bool)> {
        self.fields().filter_map(|field| Some((field.names[0], field.schema?, field.is_required)))
    }

    pub fn tuple(self) -> Schema {
        let fields: Vec<_> = self.fields().filter(|field| field.schema.is_some()).collect();
        let least = fields.iter().rposition(|field| field.is_required).map_or(0, |last| last + 1);
        let items: Vec<_> = fields.iter().map(|field| field.schema).collect();
        json!({ "type": "array", "prefixItems": items, "minItems": least, "maxItems": items.len() })
    }

    pub fn transparent(self) -> Schema {
        self.keyed.into_iter().flatten().next().map_or_else(super::any, |property| property.schema)
    }
}

fn says_more_than_its_type(schema: &Schema) -> bool {
    let mut keywords = schema.as_object().into_iter().flat_map(Map::keys);
    keywords.any(|keyword| !matches!(keyword.as_str(), "type" | "title" | "description" | "writeOnly"))
}

/// A field with aliases may stand under only one of its names.
fn one_name(names: &[&str], is_required: bool) -> Json {
    let mut cases: Vec<_> = names.iter().map(|name| json!({ "required": [name] })).collect();
    if !is_required {
        cases.push(json!({ "not": { "anyOf": cases } }));
    }
    json!({ "oneOf": cases })
}

/// Holds the keys of `object` that are neither its properties nor `claimed` to what each of the maps asks.
fn add_entries(object: &mut Schema, maps: Vec<Entries>, claimed: Vec<String>) {
    let mut values: Vec<_> = maps.iter().map(|map| &map.values).filter(|values| **values != true).collect();
    values.dedup();
    let values = match values[..] {
        [] => true.into(),
        [one] => one.clone(),
        _ => json!({ "allOf": values }),
    };
    let mut declared: Vec<String> = names(object, "properties").chain(&claimed).cloned().collect();
    declared.sort();
    declared.dedup();
    if let Some(properties) = object.get_mut("properties").and_then(Json::as_object_mut).filter(|_| values != true) {
        for key in claimed {
            properties.entry(key).or_insert(true.into());
        }
    }
    object.insert("additionalProperties".into(), values);

    let keys: Vec<_> = maps.iter().flat_map(|map| &map.keys).collect();
    if !keys.is_empty() {
        let keys = if let [one] = keys[..] { one.clone() } else { json!({ "allOf": keys }) };
        let names = if declared.is_empty() { keys } else { json!({ "anyOf": [{ "enum": declared }, keys] }) };
        object.insert("propertyNames".into(), names);
    }

    // These count the declared keys too, of which a document has at least the required ones, and at most all.
    let required = object.get("required").and_then(Json::as_array).map_or(0, Vec::len);
    for map in &maps {
        if let Some(least) = map.least {
            constrain(object, "minProperties", least.saturating_add(required as u64).into());
        }
        if let Some(most) = map.most {
            constrain(object, "maxProperties", most.saturating_add(declared.len() as u64).into());
        }
    }
}
