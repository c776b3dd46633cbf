//! Which problems are reported together, and in what words.

use crate::formats::format::{Format, Json, JsonValue, MessagePack, Postcard, Ron, Toml, Xml, Yaml, in_each_format};
use crate::support::problems;
use selfsame::{Error, Value};
use serde::Serialize;
use std::collections::BTreeMap;

#[derive(Value)]
#[value(derive(Deserialize))]
struct Shop {
    first: Shelf,
    last: Shelf,
}

#[derive(Value)]
#[value(derive(Deserialize))]
struct Shelf {
    #[serde(alias = "is_open")]
    open: bool,
    #[value(range = 1..)]
    count: u8,
}

/// A shop whose last shelf breaks a rule, after a first shelf that is as given.
fn shop<F: Format>(open: impl Serialize, count: u8) -> Vec<u8> {
    #[derive(Serialize)]
    struct Shop<T> {
        first: Shelf<T>,
        last: Shelf<bool>,
    }
    #[derive(Serialize)]
    struct Shelf<T> {
        open: T,
        count: u8,
    }
    F::write(&Shop { first: Shelf { open, count }, last: Shelf { open: true, count: 0 } }).unwrap()
}

fn the_manual_says_what_is_read_past<F: Format>() {
    let documents = [
        ("first.count range", shop::<F>(true, 0)),
        ("first.open type", shop::<F>("ab", 1)),
        ("first.open type", shop::<F>(BTreeMap::from([("a", 2), ("b", 2)]), 1)),
    ];
    let cell = |read: fn(&[u8]) -> Result<Shop, Error>| {
        let is_passed = documents.each_ref().map(|(first, bytes)| {
            let found = problems(read(bytes));
            assert!(found[0].starts_with(first.split(' ').next().unwrap()), "{found:?}");
            found == [*first, "last.count range"]
        });
        match is_passed {
            [true, true, true] => "all",
            [true, true, false] => "rules, wrong scalars",
            [true, false, false] => "rules",
            other => panic!("{other:?}"),
        }
    };
    let row = format!("| {} | {} | {} |", F::NAME, cell(|bytes| F::load_with(bytes)), cell(|bytes| F::load(bytes)));
    assert!(include_str!("../../../docs/data.md").contains(&row), "docs/data.md lacks the row {row}");
}

in_each_format!(the_manual_says_what_is_read_past);

#[derive(Value)]
#[value(derive(Deserialize))]
#[serde(deny_unknown_fields)]
struct Order {
    customer: String,
    price: Option<f64>,
    wide: Option<u128>,
    #[value(default)]
    stock: BTreeMap<u8, u8>,
    #[value(default)]
    states: Vec<State>,
}

#[derive(Value)]
#[value(derive(Deserialize))]
enum State {
    Open,
    Held(Shelf),
}

#[test]
fn load_with_lists_the_same_problems_in_each_text_format() {
    let expected = [
        "customer missing",
        "price type",
        "wide type",
        "stock.x type",
        "states[0] type",
        "states[1].Held.count range",
        "custmer unknown",
    ];
    let json = r#"{"custmer": "a", "price": [1], "wide": "x", "stock": {"x": 1, "2": 2},
        "states": ["Opne", {"Held": {"open": true, "count": 0}}]}"#;
    let toml = "custmer = 'a'\nprice = [1]\nwide = 'x'\nstock = { x = 1, 2 = 2 }
        states = ['Opne', { Held = { open = true, count = 0 } }]";
    let yaml = "{custmer: a, price: [1], wide: x, stock: {x: 1, 2: 2}, states: [Opne, !Held {open: true, count: 0}]}";
    let ron = r#"(custmer: "a", price: Some([1]), wide: Some("x"), stock: {"x": 1, 2: 2},
        states: [Opne, Held((open: true, count: 0))])"#;
    let results = [
        Json::load_with::<Order>(json),
        JsonValue::load_with(json),
        Toml::load_with(toml),
        Yaml::load_with(yaml),
        Ron::load_with(ron),
    ];
    for (at, result) in results.into_iter().enumerate() {
        assert_eq!(problems(result), expected, "document {at}");
    }
    assert_eq!(problems(Toml::load::<Order>(toml)), expected);
    assert_eq!(problems(Xml::load_with::<Order>("<o><price>x</price><wide>y</wide></o>")), expected[..3]);
}

#[test]
fn a_malformed_document_is_not_taken_for_a_mistyped_one() {
    assert_eq!(
        problems(Json::load_with::<Order>(r#"{"customer": 1, "price": tru}"#)),
        ["customer type", "price syntax"]
    );
    assert_eq!(problems(Json::load_with::<Order>(r#"{"price": [1"#)), ["price type", "price syntax"]);
    assert_eq!(problems(Ron::load_with::<Order>("(customer: 1, price: Some(")), ["customer type", "price syntax"]);
    let error = Json::load_with::<Order>(r#"{"customer": "a"} more"#).unwrap_err();
    assert_eq!(error.to_string(), "invalid Order: trailing characters at line 1 column 19");
}

#[test]
fn a_format_that_cannot_skip_stops_without_a_false_report() {
    // The byte that is left unread would pass for the start of the second pair.
    assert_eq!(problems(Postcard::load_with::<[(Shelf, u8); 2]>(&[1, 0, 9, 1, 1, 9])), ["[0][0].count range"]);
    assert_eq!(problems(Postcard::load_with::<Vec<State>>(&[2, 1, 1, 0, 7, 9])), ["[0].Held.count range", "[1] type"]);
}

#[test]
fn a_key_that_is_no_scalar_is_named_by_its_place() {
    let bytes = MessagePack::write(&BTreeMap::from([((1, 2), 3), ((4, 5), 300)])).unwrap();
    assert_eq!(problems(MessagePack::load::<BTreeMap<(u8, u8), u8>>(&bytes)), ["[1] type"]);
}

#[test]
fn violations_carry_what_was_expected() {
    let error = Json::load_with::<Order>(r#"{"customer": 1, "states": ["Opne", 2], "prize": 1}"#).unwrap_err();
    let params: Vec<Vec<_>> = error.violations().iter().map(|violation| violation.params().collect()).collect();
    let variants = [("expected", "one of `Open`, `Held`"), ("allowed", "Open, Held"), ("suggestion", "Open")];
    assert_eq!(params, [&[("expected", "a string")], &variants[..], &variants[..2], &[("suggestion", "price")]]);
}

#[test]
fn a_value_that_its_type_refuses_unread_is_skipped() {
    #[derive(Debug)]
    struct Retired;
    impl<'de> serde::Deserialize<'de> for Retired {
        fn deserialize<D: serde::Deserializer<'de>>(_: D) -> Result<Self, D::Error> {
            Err(serde::de::Error::custom("is no longer in use"))
        }
    }
    type Old = BTreeMap<String, Option<Retired>>;
    let text = r#"{"a": [1], "b": {"c": 2}}"#;
    assert_eq!(
        [problems(Json::load_with::<Old>(text)), problems(Yaml::load_with::<Old>(text))],
        [["a type", "b type"]; 2]
    );
    assert_eq!([problems(Json::load::<Old>(text)), problems(Yaml::load::<Old>(text))], [["a type"]; 2]);
}

#[test]
fn the_closure_has_the_last_word() {
    let lenient = selfsame::load_with(|pass| pass.read(serde_json::json!("x")).or(Ok(7_u8)));
    assert_eq!(lenient, Ok(7));
    assert_eq!(problems(selfsame::load_with::<u8>(|_| Err(Error::at("file", "is gone")))), ["file invalid"]);
}

#[test]
fn a_mistyped_wide_integer_does_not_end_the_list() {
    #[derive(Value)]
    #[value(derive(Deserialize))]
    struct Totals {
        unsigned: Option<u128>,
        signed: Option<i128>,
        #[value(range = 1..)]
        count: u8,
    }
    for key in ["unsigned", "signed"] {
        for number in ["1.5", "1e2", "1E-2", "-0.5", "\"1\"", "[1]", &"9".repeat(40)] {
            let text = format!(r#"{{"{key}": {number}, "count": 0}}"#);
            assert_eq!(problems(Json::load_with::<Totals>(&text)), [&format!("{key} type"), "count range"], "{text}");
        }
    }
}

#[test]
fn an_unknown_variant_is_not_part_of_the_path() {
    #[derive(Value)]
    #[value(derive(Deserialize))]
    enum Level {
        Info,
    }
    #[derive(Value)]
    #[value(default, derive(Deserialize))]
    struct Log {
        level: Option<Level>,
        #[serde(rename = "@least")]
        least: Option<Level>,
        parts: Vec<Log>,
    }
    for (text, expected) in [
        ("<log><level>loud</level></log>", "level type"),
        ("<log least='loud'/>", "@least type"),
        ("<log><parts least='Info'/><parts><level>loud</level></parts></log>", "parts[1].level type"),
    ] {
        assert_eq!([Xml::load::<Log>(text), Xml::load_with(text)].map(problems), [[expected]; 2], "{text}");
    }
}
