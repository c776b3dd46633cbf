//! The keys of maps that are not text.

use crate::formats::format::{Format, Json, JsonValue, Yaml};
use crate::support::problems;
use selfsame::{Error, Value, load, load_with};
use serde::de::{self, Deserialize, DeserializeOwned, Deserializer};
use std::{collections::BTreeMap, fmt};

type Map<K> = BTreeMap<K, u8>;

fn load_stream<T: DeserializeOwned>(text: &str) -> Result<T, Error> {
    load(&mut serde_json::Deserializer::from_reader(text.as_bytes()))
}

#[track_caller]
fn agree<K: DeserializeOwned + Ord + fmt::Debug>(keys: &[&str]) {
    for key in keys {
        let text = format!(r#"{{"{key}": 1}}"#);
        let expected = Json::deserialize::<Map<K>>(&text).ok();
        assert_eq!(Json::load(&text).ok(), expected, "{text}");
        assert_eq!(load_stream(&text).ok(), expected, "{text} as a stream");
        assert_eq!(JsonValue::load::<Map<K>>(&text).ok(), JsonValue::deserialize(&text).ok(), "{text} as a tree");
    }
}

const NUMBERS: &[&str] = &["1", "-1", "0", "-0", "01", "+1", "1.0", "1e1", "1x1", " 1", "", "x"];

#[test]
fn json_takes_no_escape_in_a_number_or_a_boolean() {
    agree::<u8>(&[r"\u0031", r"1\u0031"]);
    agree::<Option<i128>>(&[r"\u0031", r"\u002d1"]);
    agree::<bool>(&["true", "false", r"\u0074rue", r"fals\u0065", "x"]);
    let text = r#"{"\u0031": 1, "2": 300}"#;
    assert_eq!([Json::load::<Map<u8>>(text), Json::load_with(text)].map(problems), [["1 type", "2 type"]; 2]);
}

#[test]
fn a_json_number_is_spelled_as_deserialize_wants_it() {
    agree::<u8>(NUMBERS);
    agree::<i64>(NUMBERS);
    agree::<u128>(NUMBERS);
    agree::<i128>(NUMBERS);
}

#[test]
fn a_json_key_that_asks_for_a_number_is_given_no_text() {
    #[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
    struct Lenient;
    impl<'de> Deserialize<'de> for Lenient {
        fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
            source.deserialize_u64(de::IgnoredAny).map(|_| Self)
        }
    }
    agree::<Lenient>(NUMBERS);
}

#[test]
fn a_stream_is_read_past_a_mistyped_key_unless_that_is_the_first_problem() {
    assert_eq!(problems(load_stream::<Map<u8>>(r#"{"1": 300, "x": 1, "2": 300}"#)), ["1 type", "x type", "2 type"]);
    let text = r#"{"x": 1, "2": 300}"#;
    assert_eq!(problems(load_stream::<Map<u8>>(text)), ["[0] type"]);
    let repeated = load_with::<Map<u8>>(|pass| pass.read(&mut serde_json::Deserializer::from_reader(text.as_bytes())));
    assert_eq!(problems(repeated), ["x type", "2 type"]);
}

#[test]
fn a_mistyped_yaml_key_is_named_by_its_text() {
    let text = "{1: 1, x: 1, -2: 1, 1.5: 1, true: 1, '7': 1, 'é, b': 1, 3: 300}";
    let expected = Yaml::load_with::<Map<u8>>(text);
    assert_eq!(problems(expected.clone())[..2], ["x type", "-2 type"]);
    assert_eq!(Yaml::load(text), expected);
    assert_eq!(load(serde_yaml_ng::from_str::<serde_yaml_ng::Value>(text).unwrap()), expected);
    assert_eq!(problems(Yaml::load::<Map<bool>>("{maybe: 1, 2: 1}")), ["maybe type", "2 type"]);
}

#[test]
fn a_mistyped_secret_key_is_not_named() {
    #[derive(Value)]
    #[value(derive(Deserialize, Ord))]
    struct Pin(#[value(secret)] u8);
    assert_eq!(problems(Yaml::load::<Map<Pin>>("hunter2: 1")), ["type"]);
    assert_eq!(problems(Json::load::<Map<Pin>>(r#"{"\u0031": 1}"#)), ["type"]);
}
