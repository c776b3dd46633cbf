//! Schemas: the newer rules, `#[schemars(..)]`, and the settings of the generator.

use crate::support::{any_json, for_all};
use schemars::{JsonSchema, generate::SchemaSettings};
use selfsame::Value;
use serde_json::{Value as Json, json};
use std::collections::BTreeMap;

fn schema<T: JsonSchema>(settings: SchemaSettings) -> Json {
    settings.into_generator().into_root_schema_for::<T>().to_value()
}

fn plain<T: JsonSchema>() -> Json {
    schema::<T>(SchemaSettings::default())
}

#[test]
fn the_schema_of_item_rules_accepts_what_the_gate_accepts() {
    const WORD: &str = "[a-c]+";

    #[derive(Value)]
    #[value(default, derive(Deserialize, JsonSchema))]
    struct Form {
        #[value(unique, each(range = 1..5))]
        a: Option<Vec<i8>>,
        #[value(keys(pattern = WORD), each(one_of = [1, 2]))]
        b: BTreeMap<String, Option<i8>>,
        #[value(one_of = ["a", "dd"])]
        c: Option<String>,
        #[value(each(each(length = 2..)))]
        dd: Vec<Vec<String>>,
    }

    let validator = jsonschema::validator_for(&plain::<Form>()).unwrap();
    let words = &["a", "b", "c", "dd"];
    for_all(2000, (proptest::sample::select(words), any_json(words)), |(key, value)| {
        let document = json!({ key: value });
        assert_eq!(validator.is_valid(&document), selfsame::load::<Form>(&document).is_ok(), "{document}");
    });
}

#[test]
fn text_rules_become_formats_and_the_patterns_that_the_dialect_can_read() {
    #[derive(Value)]
    #[value(derive(JsonSchema))]
    struct Texts(
        #[value(email)] String,
        #[value(url)] String,
        #[value(pattern = r"(?:\p{Lu}|[a\]])+")] String,
        #[value(pattern = "(?i)a")] String,
        #[value(pattern = "[[:alpha:]]")] String,
        #[value(pattern = r"\p{Greek}")] String,
        #[value(pattern = "[a-z&&[^b]]")] String,
    );

    let items = plain::<Texts>()["prefixItems"].as_array().unwrap().clone();
    assert_eq!([&items[0]["format"], &items[1]["format"]], ["email", "uri"]);
    assert_eq!(
        items[2..].iter().map(|item| item.get("pattern").is_some()).collect::<Vec<_>>(),
        [true, false, false, false, false]
    );
}

/// The same declaration under our derive and under that of schemars.
macro_rules! agrees {
    ($ty:ty, $($item:tt)*) => {
        let all = || [SchemaSettings::default(), SchemaSettings::default().for_serialize(), SchemaSettings::openapi3(), SchemaSettings::draft07()];
        let ours = {
            #[derive(Value)]
            #[value(derive(Serialize, Deserialize, JsonSchema))]
            $($item)*
            all().map(schema::<$ty>)
        };
        let theirs = {
            #[derive(serde::Serialize, serde::Deserialize, JsonSchema)]
            $($item)*
            all().map(schema::<$ty>)
        };
        assert_eq!(ours, theirs);
    };
}

#[test]
fn attributes_and_settings_work_as_they_do_in_schemars() {
    fn anything(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
        schemars::json_schema!({ "type": "string" })
    }

    agrees!(
        Page<u8>,
        #[schemars(rename = "PageOf{T}", title = "A page", extend("x-kind" = "page"), deny_unknown_fields)]
        struct Page<T> {
            /// Replaced.
            #[schemars(description = "How many.", range(min = 1), example = 3)]
            count: u32,
            #[schemars(with = "String", length(max = 3))]
            id: u64,
            #[schemars(schema_with = "anything")]
            cursor: u8,
            #[schemars(inner(length(min = 1)))]
            tags: Vec<String>,
            #[schemars(skip)]
            hidden: u8,
            #[serde(rename(serialize = "out", deserialize = "in"))]
            both: T,
            #[serde(skip_serializing_if = "Option::is_none")]
            sometimes: Option<u8>,
            always: Option<u8>,
        }
    );
    agrees!(
        Kind,
        #[schemars(title = "Kinds", inline)]
        enum Kind {
            #[schemars(description = "The first.")]
            A(#[schemars(range(max = 3))] u8),
            #[schemars(skip)]
            B,
        }
    );
}

#[test]
fn openapi_3_0_has_flags_for_open_limits() {
    #[derive(Value)]
    #[value(derive(JsonSchema))]
    struct Ratio(#[value(range = 0.0..1.0)] f32);

    let schema = schema::<Ratio>(SchemaSettings::openapi3());
    assert_eq!((&schema["maximum"], &schema["exclusiveMaximum"]), (&json!(1.0), &json!(true)));
}

#[test]
fn a_flattened_enum_shares_its_object() {
    #[derive(Value)]
    #[value(derive(Serialize, Deserialize, JsonSchema))]
    enum Shape {
        Circle { r: u8 },
        Side(u8),
        Dot,
    }

    #[derive(Value)]
    #[value(derive(Serialize, Deserialize, JsonSchema))]
    struct Icon {
        id: u8,
        #[serde(flatten)]
        shape: Shape,
    }

    let validator = jsonschema::validator_for(&plain::<Icon>()).unwrap();
    for shape in [Shape::Circle { r: 1 }, Shape::Side(1), Shape::Dot] {
        assert!(validator.is_valid(&json!(Icon::new(1, shape))));
    }
    assert!(!validator.is_valid(&json!({ "id": 1 })) && !validator.is_valid(&json!({ "id": 1, "Side": "a" })));
}
