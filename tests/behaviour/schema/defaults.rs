//! Schemas: which defaults are shown, and which fields may be left out.

use selfsame::Value;
use serde_json::{Value as Json, json};
use std::collections::HashSet;
use std::sync::atomic::{AtomicU64, Ordering};

fn schema<T: schemars::JsonSchema>() -> Json {
    schemars::schema_for!(T).to_value()
}

#[test]
fn a_field_whose_default_breaks_its_rules_is_required() {
    #[derive(Value)]
    #[value(derive(Deserialize, JsonSchema))]
    struct Order {
        #[value(item = line, length = 1..)]
        a: Vec<u8>,
        #[value(coerce, default = " ", normalize(trim), length = 1..)]
        b: String,
        #[value(coerce(parse), default = "many")]
        c: u8,
        #[serde(default)]
        #[value(validate = |n| if *n > 0 { Ok(()) } else { Err("is zero") })]
        d: u8,
        #[value(coerce, default = " a ", normalize(trim), length = 1..=1)]
        fine: String,
    }

    let schema = schema::<Order>();
    assert_eq!(schema["required"], json!(["a", "b", "c", "d"]));
    assert!(["a", "b", "c", "d"].iter().all(|key| schema["properties"][key].get("default").is_none()));
}

#[test]
fn a_field_that_the_default_of_the_type_leaves_invalid_is_required() {
    #[derive(Value)]
    #[value(derive(Deserialize, JsonSchema))]
    #[serde(default = "blank")]
    struct Page {
        #[value(range = 1..)]
        size: u8,
        #[value(range = ..9)]
        start: u8,
    }
    fn blank() -> Page {
        Page { size: 0, start: 0 }
    }

    assert!(serde_json::from_str::<Page>("{}").is_err());
    assert_eq!(schema::<Page>()["required"], json!(["size"]));
}

#[test]
fn a_default_that_varies_is_not_shown() {
    fn next_id() -> u64 {
        static NEXT: AtomicU64 = AtomicU64::new(1);
        NEXT.fetch_add(1, Ordering::Relaxed)
    }
    #[derive(Value)]
    #[value(derive(Deserialize, JsonSchema))]
    enum Event {
        Placed {
            #[serde(default = "next_id")]
            id: u64,
            #[serde(default)]
            count: u8,
        },
    }
    #[derive(Value)]
    #[value(derive(Deserialize, JsonSchema))]
    struct Order {
        #[value(default = next_id())]
        id: u64,
        #[value(default = (0..9).collect())]
        slots: HashSet<u8>,
        event: Event,
    }

    let first = schema::<Order>();
    assert_eq!(first, schema::<Order>());
    assert_eq!(first.to_string().matches(r#""default""#).count(), 1, "only that of `count`: {first}");
}

#[test]
fn a_type_parameter_that_is_an_option_may_be_left_out() {
    #[derive(Value)]
    #[value(derive(Deserialize, JsonSchema))]
    struct Reply<T> {
        body: T,
    }

    assert!(serde_json::from_str::<Reply<Option<u8>>>("{}").is_ok());
    assert_eq!(schema::<Reply<Option<u8>>>().get("required"), None);
    assert_eq!(schema::<Reply<u8>>()["required"], json!(["body"]));
}
