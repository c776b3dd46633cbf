//! A schema accepts a document if and only if `Deserialize` does. Where it cannot say a rule, it accepts more.

use crate::support::{for_all, tick, ticks};
use proptest::{collection::vec, prelude::*, sample::select};
use schemars::transform::{RecursiveTransform, Transform};
use schemars::{JsonSchema, Schema, generate::SchemaSettings};
use selfsame::Value;
use serde::de::DeserializeOwned;
use serde_json::{Value as Json, json};
use std::collections::{BTreeMap, VecDeque};

#[derive(Value)]
#[value(derive(Ord, AsRef, Serialize, Deserialize, JsonSchema))]
struct Extension(#[value(pattern = "x[a-z]*")] String);

#[derive(Value)]
#[value(derive(Ord, Serialize, Deserialize, JsonSchema))]
#[serde(rename_all = "lowercase")]
enum Side {
    X,
    Y,
}

#[derive(Value)]
#[value(derive(Ord, Serialize, Deserialize, JsonSchema))]
#[schemars(inline)]
struct Small(#[value(range = 0..4)] i8);

type Maybe = Option<u8>;

#[derive(Value)]
#[value(default, derive(Deserialize, JsonSchema))]
#[serde(deny_unknown_fields)]
struct Containers {
    #[value(length = ..=2, unique, each(range = 1..3))]
    a: Option<VecDeque<i8>>,
    #[value(length = ..2, keys(length = 2..), each(one_of = [1, 2]))]
    b: BTreeMap<String, Option<u8>>,
    #[value(each(range = 1..))]
    c: BTreeMap<Side, u8>,
    #[value(keys(length = ..2), each(length = 1.., each(range = ..=1)))]
    d: BTreeMap<Extension, Vec<u8>>,
    #[value(keys(one_of = [1, 2]), each(pattern = r"\d|x."))]
    x: BTreeMap<u8, Box<str>>,
    #[value(range = Small::new(1).unwrap()..=Small::new(2).unwrap(), alias = xy)]
    y: Option<Small>,
}

#[derive(Value)]
#[value(extendable, derive(Deserialize, JsonSchema))]
struct Base {
    #[value(default, range = 1..)]
    a: u8,
    #[value(default = 1, range = 1..3)]
    b: u8,
    c: Maybe,
}

#[derive(Value)]
#[value(derive(Deserialize, JsonSchema))]
#[serde(tag = "y")]
struct PatternedRest {
    #[value(flatten)]
    base: Base,
    #[value(default, length = ..=1)]
    x: String,
    #[value(derived = |x| x.len())]
    d: usize,
    #[value(rest, each(range = 1..))]
    rest: BTreeMap<Extension, u8>,
}

#[derive(Value)]
#[value(derive(Deserialize, JsonSchema))]
struct Overriding {
    #[value(flatten(default(a = 2, b = 0)))]
    base: Base,
    #[value(rest, keys(length = ..2, pattern = "[x-z]+"), each(length = 1..))]
    rest: BTreeMap<String, String>,
}

#[derive(Value)]
#[value(derive(Deserialize, JsonSchema))]
struct CountedRest {
    a: u8,
    #[value(rest, length = 1..=2)]
    rest: BTreeMap<String, u8>,
}

#[derive(Value)]
#[value(derive(Deserialize, JsonSchema))]
#[serde(deny_unknown_fields)]
struct Closed {
    #[value(range = 1..)]
    b: Option<u8>,
}

#[derive(Value)]
#[value(derive(Deserialize, JsonSchema))]
struct Wrapped(Closed);

#[derive(Value)]
#[value(derive(Deserialize, JsonSchema))]
struct FlattenedMaps {
    #[value(secret, coerce, default = "", length = 1..)]
    a: String,
    #[serde(flatten)]
    closed: Wrapped,
    #[serde(flatten)]
    #[value(each(range = 1..))]
    sides: BTreeMap<Side, u8>,
    #[serde(flatten)]
    #[value(keys(one_of = ["x", "d"]), each(range = ..3))]
    all: BTreeMap<String, i8>,
}

#[derive(Value)]
#[value(derive(Deserialize, JsonSchema))]
struct FlattenedRest {
    xy: Option<bool>,
    #[serde(flatten)]
    inner: Overriding,
}

#[derive(Value)]
#[value(derive(Deserialize, JsonSchema))]
struct Pair(#[value(range = 1..3)] u8, #[value(default, length = 1..)] String);

#[derive(Value)]
#[value(derive(Deserialize, JsonSchema))]
#[serde(rename_all = "lowercase")]
enum Choice {
    B(Small),
    C,
}

/// Each field is one of the manual's exceptions.
#[derive(Value)]
#[value(derive(Deserialize, JsonSchema))]
struct Unsayable {
    #[value(pattern = "(?i)X", validate = |text| if text.len() < 2 { Ok(()) } else { Err("is long") })]
    a: Option<String>,
    #[value(default, unique, keys(range = 2..))]
    d: BTreeMap<u8, u8>,
    #[value(range = 'b'..)]
    y: Option<char>,
    #[serde(flatten)]
    choice: Choice,
    #[serde(flatten)]
    #[value(length = 1..=1)]
    rest: BTreeMap<String, u8>,
}

/// A type under test.
struct Subject {
    name: &'static str,
    schema: fn(SchemaSettings) -> Schema,
    reads: fn(&Json) -> bool,
    /// A valid document, which the property changes.
    start: Json,
}

/// schemars transforms the definitions of OpenAPI only when they are taken out, as the maker of a document does.
fn root_schema<T: JsonSchema>(settings: SchemaSettings) -> Schema {
    let mut generator = settings.into_generator();
    let mut schema = generator.root_schema_for::<T>();
    if let Some(components) = schema.get_mut("components") {
        components["schemas"] = generator.take_definitions(true).into();
    }
    schema
}

fn subject<T: JsonSchema + DeserializeOwned>(start: Json) -> Subject {
    Subject {
        name: std::any::type_name::<T>(),
        schema: root_schema::<T>,
        reads: |document| T::deserialize(document).is_ok(),
        start,
    }
}

fn exact() -> Vec<Subject> {
    vec![
        subject::<Containers>(json!({ "y": 1 })),
        subject::<PatternedRest>(json!({ "a": 1, "x": "a" })),
        subject::<Overriding>(json!({ "b": 1 })),
        subject::<CountedRest>(json!({ "a": 1, "x": 1 })),
        subject::<FlattenedMaps>(json!({ "a": "a", "b": 1 })),
        subject::<FlattenedRest>(json!({ "b": 1, "xy": true })),
        subject::<Pair>(json!([1, "a"])),
    ]
}

fn inexact() -> Vec<Subject> {
    vec![subject::<Unsayable>(json!({ "b": 1, "x": 1 }))]
}

fn value() -> impl Strategy<Value = Json> {
    let number = (-1..5).prop_map(Json::from);
    let text = select(&["", "a", "x", "xy", "x\r", "1", "٣", "é"][..]).prop_map(Json::from);
    let leaf = prop_oneof![6 => number.clone(), 3 => text, 1 => Just(Json::Null), 1 => Just(json!(true))];
    let item = prop_oneof![4 => leaf.clone(), 1 => vec(number, 0..3).prop_map(Json::from)];
    let entry = (select(&["x", "y", "xy", "a", "1", "3"][..]), item.clone());
    prop_oneof![3 => leaf, 1 => vec(item, 0..4).prop_map(Json::from), 2 => vec(entry, 0..3).prop_map(Json::from_iter)]
}

/// `start` with a few keys or items set or removed.
fn document(start: Json) -> impl Strategy<Value = Json> {
    const KEYS: [&str; 8] = ["a", "b", "c", "d", "x", "y", "xy", "xa"];
    vec((0..KEYS.len(), proptest::option::weighted(0.85, value())), 1..3).prop_map(move |edits| {
        let mut document = start.clone();
        for (at, value) in edits {
            match (&mut document, value) {
                (Json::Array(items), Some(value)) if at % 3 < items.len() => items[at % 3] = value,
                (Json::Array(items), Some(value)) => items.push(value),
                (Json::Array(items), None) => drop(items.pop()),
                (Json::Object(entries), None) => drop(entries.remove(KEYS[at])),
                (object, value) => object[KEYS[at]] = value.into(),
            }
        }
        document
    })
}

/// Holds the schema to the gate by `relation`, which is given the verdict of each in that order.
fn compare(subject: &Subject, schema: &Json, relation: fn(bool, bool) -> bool) {
    const CASES: usize = 1000;
    let validator = jsonschema::validator_for(schema).unwrap();
    let accepted = ticks(|| {
        for_all(CASES as u32, document(subject.start.clone()), |document| {
            let is_read = (subject.reads)(&document);
            assert!(
                relation(validator.is_valid(&document), is_read),
                "the gate says {is_read}: {document} in {schema}"
            );
            if is_read {
                tick();
            }
        });
    });
    assert!((CASES / 20..CASES * 19 / 20).contains(&accepted), "{} accepted {accepted}", subject.name);
}

#[test]
fn a_schema_accepts_what_deserialize_accepts_and_nothing_else() {
    let inlined = SchemaSettings::draft07().with(|settings| settings.inline_subschemas = true);
    for subject in exact() {
        for settings in [SchemaSettings::default(), inlined.clone()] {
            compare(&subject, (subject.schema)(settings).as_value(), |is_valid, is_read| is_valid == is_read);
        }
    }
}

#[test]
fn a_rule_that_cannot_be_said_never_makes_a_schema_accept_less() {
    for subject in inexact() {
        let schema = (subject.schema)(SchemaSettings::default());
        compare(&subject, schema.as_value(), |is_valid, is_read| is_valid || !is_read);
    }
}

/// The same schema in draft 4, which is OpenAPI 3.0 but for `nullable`. Fails on a keyword that OpenAPI lacks.
fn as_draft_4(mut schema: Schema) -> Json {
    const KEYWORDS: &str = "title description type format default example enum nullable writeOnly $ref \
        minimum maximum exclusiveMinimum exclusiveMaximum minLength maxLength pattern items minItems maxItems uniqueItems \
        properties additionalProperties required minProperties maxProperties allOf anyOf oneOf not";
    let mut convert = RecursiveTransform(|schema: &mut Schema| {
        for (keyword, value) in schema.as_object().into_iter().flatten() {
            let has_its_type = match keyword.as_str() {
                "exclusiveMinimum" | "exclusiveMaximum" => value.is_boolean(),
                "items" => value.is_object(),
                "type" => value.is_string() && value != "null",
                _ => true,
            };
            assert!(KEYWORDS.split(' ').any(|known| known == keyword) && has_its_type, "{keyword}: {value}");
        }
        if let (Some(_), Some(kind)) = (schema.remove("nullable"), schema.get_mut("type")) {
            *kind = json!([kind, "null"]);
        }
    });
    schema.remove("$schema");
    let mut components = schema.remove("components").unwrap_or(json!({ "schemas": {} }));
    for definition in components["schemas"].as_object_mut().unwrap().values_mut() {
        convert.transform(definition.try_into().unwrap());
    }
    convert.transform(&mut schema);
    schema.insert("components".into(), components);
    schema.insert("$schema".into(), "http://json-schema.org/draft-04/schema#".into());
    schema.to_value()
}

#[test]
fn openapi_3_0_gets_only_its_keywords_and_never_accepts_less() {
    let of_kube = SchemaSettings::openapi3().with(|settings| {
        settings.meta_schema = None;
        settings.inline_subschemas = true;
    });
    for subject in exact().into_iter().chain(inexact()) {
        for settings in [SchemaSettings::openapi3(), of_kube.clone()] {
            as_draft_4((subject.schema)(settings.clone().for_serialize()));
            compare(&subject, &as_draft_4((subject.schema)(settings)), |is_valid, is_read| is_valid || !is_read);
        }
    }
}

/// A pattern, and what `Deserialize` and the schema make of it.
struct Patterned {
    written: &'static str,
    reads: fn(&str) -> bool,
    schema: Json,
}

/// One struct with an optional field for each pattern, which compiles faster than a type for each.
macro_rules! patterned {
    ($($field:ident $pattern:literal)*) => {{
        #[derive(Value)]
        #[value(only(), derive(Deserialize, JsonSchema))]
        #[allow(dead_code, reason = "only ever deserialized")]
        struct Texts { $(#[value(pattern = $pattern)] $field: Option<String>,)* }

        let schema = schemars::schema_for!(Texts).to_value();
        [$(Patterned {
            written: $pattern,
            reads: |text| serde_json::from_value::<Texts>(json!({ stringify!($field): text })).is_ok(),
            schema: schema["properties"][stringify!($field)].clone(),
        }),*]
    }};
}

#[test]
fn ecmascript_reads_a_pattern_as_the_gate_does() {
    let patterns = patterned! {
        a r"a?\-|\#|\ |\&\~|\/|\_"
        b r"\d+|\D\D"
        c r"\w+"
        d r"\s|\S\S|\W{3}"
        e r".{1,2}"
        f r"[\w\-.]|[^\d\s]{2}"
        g r"]|}|[]a]{2}|[a\&\&^-]{3}"
        h r"\A^*(?P<x.y>a)**\z|1{1}{2}$?"
        i r"\pL\P{Lu}?|[\p{Sc}\x{1F600}]"
        j r"\x07|\a\v|\u{e9}|\U0001F600+?|[\t-\r]{1, 2}"
    };
    let alphabet: Vec<char> =
        "aaA11-_#&~/.]}^$ \t\n\r\x07\x0b\u{85}\u{a0}\u{2028}\u{feff}\u{200d}\u{301}é٣Ⅷⓐ²😀".chars().collect();
    for pattern in patterns {
        let translated = pattern.schema["pattern"].as_str().expect(pattern.written);
        let engine = regress::Regex::with_flags(translated, "u").expect(translated);
        let validator = jsonschema::validator_for(&pattern.schema).unwrap();
        let accepted = ticks(|| {
            for_all(1500, vec(select(alphabet.clone()), 0..4).prop_map(String::from_iter), |text| {
                let is_read = (pattern.reads)(&text);
                assert_eq!(engine.find(&text).is_some(), is_read, "{translated} on {text:?}");
                assert_eq!(validator.is_valid(&json!(text)), is_read, "{translated} on {text:?}");
                if is_read {
                    tick();
                }
            });
        });
        assert!(accepted > 10, "{translated}");
    }
}

#[test]
fn the_shorthand_classes_hold_the_same_characters_in_both_dialects() {
    for pattern in patterned!(a r"\w*" b r"\s*" c r"\d*") {
        let engine = regress::Regex::with_flags(pattern.schema["pattern"].as_str().unwrap(), "u").unwrap();
        // These blocks are full, so the two engines need not have the same version of Unicode.
        let blocks = ['\0'..='\u{36f}', '\u{2000}'..='\u{206f}', '\u{2460}'..='\u{24ff}', '\u{1f100}'..='\u{1f1ac}'];
        for text in blocks.into_iter().flatten().chain(['\u{1680}', '\u{3000}']).map(String::from) {
            assert_eq!(engine.find(&text).is_some(), (pattern.reads)(&text), "{} on {text:?}", pattern.written);
        }
    }
}
