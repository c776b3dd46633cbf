//! Documents that a reader gets wrong if it asks a format for whatever comes next.

use crate::formats::format::{Format, Json, JsonValue, Toml, Yaml};
use crate::support::problems;
use serde::de::DeserializeOwned;
use std::{collections::BTreeMap, fmt::Debug};

/// All three entry points must agree. Tells whether they accept.
#[track_caller]
fn accepts<F: Format, T: DeserializeOwned + Debug>(text: &str) -> bool {
    let [expected, once, repeated] =
        [F::deserialize::<T>(text), F::load(text), F::load_with(text)].map(|result| format!("{:?}", result.ok()));
    assert_eq!((&once, &repeated), (&expected, &expected));
    expected != "None"
}

#[derive(selfsame::Value)]
#[value(derive(Deserialize))]
struct Site {
    #[value(default)]
    admin: bool,
}

#[test]
fn yaml_is_read_by_the_type_that_is_wanted() {
    assert!(accepts::<Yaml, Site>("0: true"));
    assert!(!accepts::<Yaml, Site>("[true]"));
    assert!(accepts::<Yaml, BTreeMap<String, String>>("PORT: 8080\n1.10: 1.50\nnull: true"));
    assert!(accepts::<Yaml, BTreeMap<String, Vec<u8>>>("empty:"));
    assert!(accepts::<Yaml, serde_yaml_ng::Value>("run: !shell [a, b]"));
    assert!(accepts::<Yaml, f64>("-0"));
}

#[test]
fn json_keeps_its_bits_and_bytes() {
    // Rounded by way of `f64`, this would be 16777216.
    assert_eq!(Json::load::<f32>("16777217.0000000001"), Ok(16_777_218.0));
    assert!(accepts::<Json, serde_bytes::ByteBuf>(r#""\ud800""#));
    assert!(accepts::<Json, BTreeMap<serde_bytes::ByteBuf, u8>>(r#"{"\ud800": 1}"#));
    assert!(!accepts::<JsonValue, (u8,)>("[1, 2]"));
}

#[test]
fn load_with_ignores_what_json_ignores() {
    let text = r#"{"other": 1e999, "admin": true}"#;
    assert_eq!(Json::load_with::<Site>(text).map(|site| site.admin()), Ok(true));
    assert_eq!(problems(Json::load_with::<Site>(&text.replace("true", "1"))), ["admin type"]);
}

#[test]
fn toml_has_its_own_keys_and_variants() {
    #[derive(Debug, serde::Deserialize)]
    #[expect(dead_code, reason = "compared through Debug")]
    enum Shape {
        Dot,
        Line(u8, u8),
    }
    assert!(accepts::<Toml, BTreeMap<i8, u8>>("01 = 1\n'+2' = 2"));
    assert!(accepts::<Toml, BTreeMap<String, Shape>>("a = { Dot = {} }\nb = { Line = { 0 = 1, 1 = 2 } }"));
    type Spans = BTreeMap<toml::Spanned<String>, toml::Spanned<u8>>;
    assert!(accepts::<Toml, Spans>("ab = 1"));
    assert_eq!(problems(Toml::load::<Spans>("ab = 'x'")), ["ab type"]);
}
