use crate::support::{for_all, tick, ticks};
use proptest::prelude::*;
use selfsame::Value;
use serde_json::{Value as Json, json};
use std::collections::BTreeMap;

/// A listing.
#[derive(Value)]
#[value(derive(Deserialize, JsonSchema))]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
struct Listing {
    /// Shown first.
    #[value(length = 1..4, pattern = "[a-cé]+", alias = name)]
    short_title: String,
    #[value(default = 2, range = 1..5)]
    rooms: u8,
    #[value(range = -0.5..=0.5)]
    slope: Option<f32>,
    #[value(default, length = ..=2)]
    tags: Vec<Share>,
    #[value(length = 1..)]
    notes: Option<BTreeMap<String, bool>>,
    #[value(secret, coerce, default = "hunter2")]
    code: String,
    #[value(flatten(default(surname = "Ronson")))]
    owner: base::Person,
    #[value(derived = |rooms| *rooms)]
    beds: u8,
}

#[derive(Value)]
#[value(derive(Serialize, Deserialize, JsonSchema))]
struct Share(#[value(range = 0..=3)] i32);

#[test]
fn the_schema_carries_docs_defaults_and_rules() {
    let schema = schemars::schema_for!(Listing).to_value();
    let properties = &schema["properties"];
    assert_eq!((&schema["description"], &schema["required"]), (&json!("A listing."), &json!(["forename"])));
    let title = json!({ "type": "string", "description": "Shown first.", "minLength": 1, "maxLength": 3, "pattern": "^(?:[a-cé]+)$" });
    assert_eq!(properties["shortTitle"], title);
    assert_eq!(["default", "minimum", "exclusiveMaximum"].map(|keyword| &properties["rooms"][keyword]), [2, 1, 5]);
    assert_eq!(
        (&properties["surname"]["default"], &properties["forename"]["maxLength"]),
        (&json!("Ronson"), &json!(20))
    );
    assert!(properties.get("beds").is_none() && !schema.to_string().contains("hunter2"));
}

#[test]
fn a_default_that_holds_a_secret_is_not_shown() {
    #[derive(Value)]
    #[value(derive(Serialize, JsonSchema, Default))]
    struct Login {
        #[value(secret, coerce, default = "hunter2")]
        password: String,
    }
    #[derive(Value)]
    #[value(derive(JsonSchema))]
    struct Settings<T> {
        #[value(default = vec![Login::default()])]
        logins: Vec<Login>,
        #[value(default = base::Key::Given("hunter2".into()))]
        key: base::Key,
        #[value(rest)]
        more: BTreeMap<String, T>,
    }
    let schema = schemars::schema_for!(Settings<bool>).to_value();
    assert!(!schema.to_string().contains("hunter2"));
    assert_eq!(
        (&schema["additionalProperties"], &schema["$defs"]["Key"]["description"]),
        (&json!({ "type": "boolean" }), &json!("Marks a secret."))
    );
}

#[test]
fn schema_and_gate_agree() {
    let validator = jsonschema::validator_for(&schemars::schema_for!(Listing).to_value()).unwrap();
    let value = prop_oneof![
        Just(Json::Null),
        (-1..7).prop_map(Json::from),
        (-3..4).prop_map(|n| json!(f64::from(n) / 4.0 + 0.001)),
        "[aAé]{0,4}".prop_map(Json::from),
        proptest::collection::vec(-1..5, 0..4).prop_map(Json::from),
        proptest::collection::btree_map("k", any::<bool>(), 0..2).prop_map(|map| json!(map)),
    ];
    let key = proptest::sample::select(vec![
        "shortTitle",
        "name",
        "rooms",
        "slope",
        "tags",
        "notes",
        "code",
        "forename",
        "town",
        "beds",
    ]);
    let accepted = ticks(|| {
        for_all(3000, (key, proptest::option::weighted(0.9, value)), |(key, value)| {
            let mut document = json!({ "shortTitle": "a", "forename": "Ann" });
            match value {
                Some(value) => document[key] = value,
                None => drop(document.as_object_mut().unwrap().remove(key)),
            }
            let is_valid = validator.is_valid(&document);
            assert_eq!(is_valid, selfsame::load::<Listing>(&document).is_ok(), "{document}");
            if is_valid {
                tick();
            }
        });
    });
    assert!((300..2700).contains(&accepted));
}

#[test]
fn a_map_that_serde_flattens_takes_only_the_other_keys() {
    #[derive(Value)]
    #[value(derive(Deserialize, JsonSchema))]
    struct Place {
        town: String,
    }
    #[derive(Value)]
    #[value(derive(Deserialize, JsonSchema))]
    struct Open {
        name: String,
        #[serde(flatten)]
        place: Place,
        #[serde(flatten)]
        counts: BTreeMap<String, u8>,
    }

    let validator = jsonschema::validator_for(&schemars::schema_for!(Open).to_value()).unwrap();
    for (count, is_valid) in [(json!(1), true), (json!("one"), false)] {
        let document = json!({ "name": "a", "town": "b", "cats": count });
        assert_eq!((validator.is_valid(&document), selfsame::load::<Open>(&document).is_ok()), (is_valid, is_valid));
    }
}

#[test]
fn the_length_of_a_struct_is_not_the_number_of_its_fields() {
    #[derive(Value)]
    #[value(derive(Deserialize, JsonSchema))]
    struct Span {
        start: usize,
        end: usize,
    }
    impl Span {
        fn len(&self) -> usize {
            self.end - self.start
        }
    }
    #[derive(Value)]
    #[value(derive(Deserialize, JsonSchema))]
    struct Cursor(#[value(length = ..=1)] Span);

    let document = json!({ "start": 3, "end": 4 });
    assert!(selfsame::load::<Cursor>(&document).is_ok());
    assert!(jsonschema::is_valid(schemars::schema_for!(Cursor).as_value(), &document));
}
