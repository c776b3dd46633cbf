//! `derived(.., serialize)` and `skip(serde_defaults)`.

use crate::support::problems;
use selfsame::{Value, load_json, load_text, patch_json};
use serde_json::{Value as Json, json};

#[derive(Value)]
#[value(extendable, derive(Serialize, Deserialize, JsonSchema))]
#[serde(deny_unknown_fields)]
struct Line {
    count: u8,
    #[value(derived(|count| count.checked_mul(2).ok_or("is too large"), fallible, serialize), range = ..100)]
    #[serde(rename = "sum")]
    total: u8,
    note: Option<char>,
}

#[derive(Value)]
#[value(derive(Serialize, Deserialize))]
struct Numbered {
    #[value(flatten)]
    line: Line,
    #[value(rest)]
    others: std::collections::BTreeMap<String, u8>,
}

#[test]
fn a_serialized_derived_field_is_written_in_its_place() {
    let line = Line::new(2).unwrap();
    assert_eq!(serde_json::to_string(&line).unwrap(), r#"{"count":2,"sum":4,"note":null}"#);
    assert_eq!(postcard::from_bytes::<Line>(&postcard::to_allocvec(&line).unwrap()).unwrap(), line);
    assert_eq!(json!(Numbered::new(2).unwrap())["sum"], 4);
}

#[test]
fn it_is_read_as_its_type_dropped_and_computed_anew() {
    for text in [r#"{"count": 2}"#, r#"{"count": 2, "sum": 255}"#, "[2, 0, null]"] {
        assert_eq!(load_json::<Line>(text), Line::new(2), "{text}");
    }
    assert_eq!(load_text([("count", "2"), ("sum", "9")]), Line::new(2));
    assert_eq!(load_json(r#"{"count": 2, "sum": 9}"#), Numbered::new(2));
    assert_eq!(problems(load_json::<Line>(r#"{"count": 2, "sum": "4"}"#)), ["sum type"]);
    assert_eq!(problems(load_json::<Line>(r#"{"count": 200}"#)), ["sum invalid"]);
}

#[test]
fn no_patch_may_name_it_at_any_depth() {
    #[derive(Value)]
    #[value(derive(Serialize, Deserialize))]
    #[serde(tag = "kind")]
    enum Entry {
        Line(Line),
    }
    let line = Line::new(2).unwrap();
    assert_eq!(patch_json(&line, r#"{"count": 3}"#).unwrap().total(), 6);
    for patch in [r#"{"sum": 4}"#, r#"{"sum": null}"#] {
        assert_eq!(problems(patch_json(&line, patch)), ["sum unknown"]);
        assert_eq!(problems(patch_json(&Numbered::new(2).unwrap(), patch)), ["sum unknown"]);
    }
    let entry = Entry::Line(line);
    assert_eq!(patch_json(&entry, r#"{"count": 3}"#).unwrap(), Entry::Line(Line::new(3).unwrap()));
    assert!(patch_json(&entry, r#"{"sum": 4}"#).is_err());
}

#[test]
fn its_schema_is_read_only_and_has_its_rules_only_for_writing() {
    let settings = schemars::generate::SchemaSettings::default;
    let [read, written] =
        [settings(), settings().for_serialize()].map(|it| it.into_generator().root_schema_for::<Line>().to_value());
    assert_eq!((&read["properties"]["sum"]["readOnly"], &read["required"]), (&json!(true), &json!(["count"])));
    assert!(jsonschema::is_valid(&read, &json!({ "count": 2, "sum": 255 })));
    assert_eq!(
        (&written["properties"]["sum"]["exclusiveMaximum"], &written["required"][1]),
        (&json!(100), &json!("sum"))
    );
}

fn seven() -> u8 {
    7
}

fn plain<'de, D: serde::Deserializer<'de>>(source: D) -> Result<Option<u8>, D::Error> {
    serde::Deserialize::deserialize(source)
}

/// The same fields twice: with declared defaults, and under serde's own derive.
macro_rules! both {
    ($($(#[serde($($serde:tt)*)])? $name:ident: $ty:ty = $default:expr,)*) => {
        #[derive(Value)]
        #[value(only(new, Clone, Debug), skip(serde_defaults), derive(Serialize, Deserialize, JsonSchema))]
        struct Policy { $(#[value(default = $default)] $(#[serde($($serde)*)])? $name: $ty,)* }

        #[derive(serde::Serialize, serde::Deserialize)]
        struct Oracle { $($(#[serde($($serde)*)])? $name: $ty,)* }
    };
}

both! {
    level: u8 = 1,
    limit: Option<u8> = Some(2),
    #[serde(default = "seven")]
    tries: u8 = 3,
    #[serde(skip_deserializing)]
    seen: u8 = 4,
    #[serde(deserialize_with = "plain")]
    custom: Option<u8> = Some(5),
}

#[test]
fn without_serde_defaults_documents_and_schemas_follow_serde() {
    assert_eq!(json!(Policy::new()), json!({ "level": 1, "limit": 2, "tries": 3, "seen": 4, "custom": 5 }));
    let schema = schemars::schema_for!(Policy).to_value();
    let keys = ["level", "limit", "tries", "seen", "custom"];
    for chosen in 0..32 {
        let entries = keys.iter().enumerate().filter(|(at, _)| chosen >> at & 1 == 1);
        let document: Json = entries.map(|(_, key)| (*key, 9)).collect();
        let expected = serde_json::from_value::<Oracle>(document.clone()).ok().map(|it| json!(it));
        assert_eq!(selfsame::load::<Policy>(&document).ok().map(|it| json!(it)), expected, "{document}");
        assert_eq!(jsonschema::is_valid(&schema, &document), expected.is_some(), "{document}");
    }
    let defaults = ["level", "limit", "tries"].map(|key| schema["properties"][key].get("default"));
    assert_eq!(defaults, [None, None, Some(&json!(7))]);
}

#[test]
fn null_in_a_patch_then_gives_what_serde_would() {
    let patched = patch_json(&Policy::new(), r#"{"limit": null, "tries": null, "custom": null}"#).unwrap();
    assert_eq!(json!(patched), json!({ "level": 1, "limit": null, "tries": 7, "seen": 4, "custom": null }));
    assert_eq!(problems(patch_json(&Policy::new(), r#"{"level": null}"#)), ["level missing"]);
}

#[test]
fn an_overriding_default_serves_rust_code_alone_too() {
    #[derive(Value)]
    #[value(extendable, derive(Deserialize))]
    struct Inner {
        size: u8,
        label: Option<u8>,
    }
    #[derive(Value)]
    #[value(skip(serde_defaults), derive(Deserialize))]
    struct Outer {
        #[value(flatten(default(size = 1, label = Some(2))))]
        inner: Inner,
    }
    assert_eq!((Outer::new().size(), Outer::new().label()), (1, Some(2)));
    assert_eq!(problems(load_json::<Outer>("{}")), ["size missing"]);
    assert_eq!(load_json::<Outer>(r#"{"size": 1}"#).unwrap().label(), None);
}

#[test]
fn without_serde_defaults_a_field_may_be_required_in_rust_alone() {
    #[derive(Value)]
    #[value(skip(serde_defaults), builder(dynamic), derive(Deserialize, JsonSchema))]
    struct Manifest {
        #[value(required)]
        #[serde(default)]
        package: Option<u8>,
        #[value(required)]
        #[serde(default = "seven")]
        edition: u8,
        #[value(required)]
        entry: Option<u8>,
    }
    assert_eq!(problems(Manifest::builder().build()), ["package missing", "edition missing", "entry missing"]);
    assert_eq!(problems(load_json::<Manifest>("{}")), ["entry missing"]);
    assert_eq!(schemars::schema_for!(Manifest).to_value()["required"], json!(["entry"]));
    let bare = Manifest::new(None, 7, None);
    assert_eq!(load_json::<Manifest>(r#"{"entry": null}"#).unwrap(), bare);
    let nulls = r#"{"package": null, "edition": null, "entry": null}"#;
    assert_eq!(patch_json(&Manifest::new(Some(1), 2, Some(3)), nulls).unwrap(), bare);
}
