//! `derive(ToSchema)` says what `derive(JsonSchema)` says.

use proptest::test_runner::TestRunner;
use proptest::{collection::vec, prelude::*, sample::select, strategy::ValueTree};
use schemars::JsonSchema;
use selfsame::Value;
use serde::de::DeserializeOwned;
use serde_json::{Map, Value as Json, json};
use std::collections::{BTreeMap, BTreeSet};
use utoipa::{PartialSchema, ToSchema};

/// The schema of `T`, with those that it refers to where an OpenAPI document has them.
fn document<T: ToSchema>() -> Json {
    let mut named = vec![(T::name().into_owned(), T::schema())];
    T::schemas(&mut named);
    let schemas: Map<_, _> = named.into_iter().map(|(name, schema)| (name, json!(schema))).collect();
    json!({ "$ref": format!("#/components/schemas/{}", T::name()), "components": { "schemas": schemas } })
}

macro_rules! family {
    ($($item:item)*) => {$(
        #[derive(Value)]
        #[value(only(Clone, PartialEq, Eq, Hash, Debug), derive(Serialize, Deserialize, JsonSchema, ToSchema))]
        $item
    )*};
}

family! {
    struct Code(#[value(pattern = "x[a-z]*", length = ..=2)] String);

    struct Scalars {
        #[value(range = 1..3)]
        a: u8,
        #[value(default = 1, one_of = [1, 2])]
        b: i64,
        #[value(length = 1..)]
        c: Option<String>,
        #[value(required)]
        d: Option<Code>,
        #[value(default = 1.0, range = 0.5..=2.0)]
        x: f64,
        #[value(alias = xy)]
        y: Option<char>,
    }

    #[value(default)]
    #[serde(deny_unknown_fields)]
    struct Containers {
        #[value(length = ..=2, unique, each(range = 1..3))]
        a: Option<Vec<i8>>,
        #[value(length = ..2, keys(length = 2..), each(one_of = [1, 2]))]
        b: BTreeMap<String, Option<u8>>,
        #[value(each(length = 2..))]
        c: BTreeMap<u8, String>,
        d: Vec<Code>,
        x: Option<(u8, [u8; 2])>,
        y: BTreeSet<u8>,
    }

    #[value(extendable)]
    struct Base {
        #[value(default, range = 1..)]
        a: u8,
        #[value(default = 1, range = 1..3)]
        b: u8,
        c: Option<Code>,
    }

    struct Extended {
        #[value(flatten(default(a = 2)))]
        base: Base,
        #[value(derived = |a| a + 1)]
        d: u8,
        #[value(derived(|b| b + 1, serialize))]
        y: u8,
        #[value(rest, keys(pattern = "[x-z]+"), each(length = 1..))]
        rest: BTreeMap<String, String>,
    }

        #[serde(rename_all = "lowercase", rename_all_fields = "UPPERCASE")]
    enum Choice {
        A(Code),
        B { x: u32 },
        X,
    }

    #[serde(tag = "y", rename_all = "lowercase")]
    enum Tagged {
        A(Base),
        X,
    }

        #[serde(untagged)]
    enum Either {
        Code(Code),
        Text(String),
                Both { a: u32, b: Option<(String, bool)> },
    }

    #[serde(tag = "y", content = "c", rename_all = "lowercase", deny_unknown_fields)]
    enum Adjacent {
        A((u32, i32)),
        X { a: Option<u32> },
    }

    struct Nullable(Option<i32>);

    struct Mixed {
        y: Option<Nullable>,
        #[serde(rename = "x")]
        choice: Choice,
        #[serde(skip)]
        d: Option<u8>,
        #[serde(flatten)]
        base: Base,
    }

    struct Pair(#[value(range = 1..3)] u8, #[value(default, length = 1..)] String);

    struct Tree {
        #[value(range = 1..)]
        a: Option<u8>,
        x: Option<Box<Tree>>,
    }

    struct Page<T> {
        #[value(length = ..=1)]
        a: Vec<T>,
    }

    struct Pages {
        x: Page<Code>,
        y: Option<Page<i32>>,
    }
}

const KEYS: [&str; 8] = ["a", "b", "c", "d", "x", "y", "xy", "1"];

fn value() -> impl Strategy<Value = Json> {
    let leaf =
        select(json!([-1, 0, 1, 2, 3, 300, 0.5, "", "a", "x", "xy", "xyz", null, true]).as_array().unwrap().clone());
    leaf.prop_recursive(2, 4, 2, |inner| {
        let entries = vec((select(&KEYS[..]), inner.clone()), 0..3).prop_map(Json::from_iter);
        prop_oneof![vec(inner, 0..4).prop_map(Json::from), entries]
    })
}

/// Judges `start`, and documents that differ from it in one key or item.
#[track_caller]
fn same_verdicts<T: ToSchema + JsonSchema + DeserializeOwned>(start: &Json) {
    let ours = jsonschema::draft202012::new(&document::<T>()).unwrap();
    let oracle = jsonschema::draft202012::new(schemars::schema_for!(T).as_value()).unwrap();
    assert!(T::deserialize(start).is_ok() && ours.is_valid(start), "{}", document::<T>());
    let mut runner = TestRunner::deterministic();
    let mut verdicts = BTreeSet::new();
    for _ in 0..3000 {
        let edit = (0..KEYS.len(), proptest::option::weighted(0.9, value()));
        let mut changed = start.clone();
        match (&mut changed, edit.new_tree(&mut runner).unwrap().current()) {
            (Json::Object(entries), (at, Some(value))) => drop(entries.insert(KEYS[at].into(), value)),
            (Json::Object(entries), (at, None)) => drop(entries.remove(KEYS[at])),
            (Json::Array(items), (at, Some(value))) if at < items.len() => items[at] = value,
            (whole, (_, value)) => *whole = value.unwrap_or_default(),
        }
        assert_eq!(ours.is_valid(&changed), oracle.is_valid(&changed), "{changed} under {}", document::<T>());
        verdicts.insert(ours.is_valid(&changed));
    }
    assert_eq!(verdicts.len(), 2);
}

#[test]
fn both_schemas_give_the_same_verdicts() {
    same_verdicts::<Code>(&json!("x"));
    same_verdicts::<Scalars>(&json!({ "a": 1, "d": null }));
    same_verdicts::<Containers>(&json!({ "x": [1, [2, 3]] }));
    same_verdicts::<Base>(&json!({ "a": 1 }));
    same_verdicts::<Extended>(&json!({}));
    same_verdicts::<Choice>(&json!("x"));
    same_verdicts::<Tagged>(&json!({ "y": "a", "a": 1 }));
    same_verdicts::<Choice>(&json!({ "a": "x" }));
    same_verdicts::<Either>(&json!("x"));
    same_verdicts::<Either>(&json!({ "a": 1 }));
    same_verdicts::<Adjacent>(&json!({ "y": "a", "c": [1, 2] }));
    same_verdicts::<Adjacent>(&json!({ "y": "x", "c": {} }));
    same_verdicts::<Mixed>(&json!({ "x": { "b": { "X": 1 } }, "a": 1 }));
    same_verdicts::<Pair>(&json!([1, "a"]));
    same_verdicts::<Tree>(&json!({ "x": { "a": 1 } }));
    same_verdicts::<Pages>(&json!({ "x": { "a": ["x"] } }));
}

#[test]
fn docs_defaults_and_secrets_are_shown_as_in_json_schema() {
    /// A stay.
    #[derive(Value)]
    #[value(derive(Serialize, Deserialize, ToSchema))]
    #[serde(rename_all = "camelCase")]
    struct Stay {
        /// How long.
        #[value(default = 1, range = 1..=365)]
        night_count: u16,
        #[value(secret, default = 1234)]
        pin: u32,
        #[value(derived(|night_count| *night_count > 7, serialize))]
        is_long: bool,
        id: uuid::Uuid,
    }
    let schema = json!(Stay::schema());
    let fields = &schema["properties"];
    assert_eq!((&schema["description"], &schema["required"]), (&json!("A stay."), &json!(["id"])));
    let nights = json!({ "type": "integer", "format": "int32", "description": "How long.", "default": 1, "minimum": 1, "maximum": 365 });
    assert_eq!(fields["nightCount"], nights);
    assert!(fields["pin"]["writeOnly"] == true && !schema.to_string().contains("1234"));
    assert!(fields["isLong"]["readOnly"] == true && fields["id"]["format"] == "uuid");
}

#[test]
fn the_attributes_of_utoipa_work_as_under_its_own_derive() {
    fn custom() -> utoipa::openapi::Object {
        utoipa::openapi::Object::builder().title(Some("custom")).build()
    }
    macro_rules! twin {
        ($name:ident $($derive:tt)*) => {
            $($derive)*
            #[schema(as = api::Pet, title = "A pet", examples(json!({ "name": "Rex" })), deprecated)]
            #[allow(dead_code, reason = "only its schema is used")]
            struct $name {
                #[schema(example = "Rex", min_length = 2, format = Password, read_only)]
                name: String,
                #[schema(value_type = BTreeMap<String, i32>, required = false)]
                toys: std::time::Duration,
                #[schema(inline)]
                code: Code,
                #[schema(schema_with = custom)]
                other: Option<u8>,
                #[schema(ignore)]
                hidden: Option<u8>,
                #[schema(required, nullable = false, default = 3, multiple_of = 3)]
                age: Option<i32>,
            }
        };
    }
    twin!(Ours #[derive(Value)] #[value(derive(ToSchema))]);
    twin!(Theirs #[derive(ToSchema)]);
    assert_eq!(document::<Ours>(), document::<Theirs>());
}
