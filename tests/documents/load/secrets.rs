//! The text of a secret is in nothing that `load`, `load_with` or `load_text` reports.

use crate::formats::format::{Format, Json, Ron, Toml, Xml, Yaml};
use crate::support::problems;
use selfsame::{Error, Value, load_text};
use serde::de::DeserializeOwned;
use std::{collections::BTreeMap, fmt::Debug};

#[track_caller]
fn hidden<T: Debug>(result: Result<T, Error>) -> Vec<String> {
    let error = result.unwrap_err();
    let params: Vec<Vec<_>> = error.violations().iter().map(|violation| violation.params().collect()).collect();
    let paths: Vec<_> = error.violations().iter().flat_map(|violation| violation.path()).collect();
    let shown = format!("{error} {params:?} {paths:?}").to_lowercase();
    assert!(!shown.contains("hunter"), "{shown}");
    problems(Err::<(), _>(error))
}

/// The problems that `load_with` finds.
#[track_caller]
fn hides<F: Format, T: DeserializeOwned + Debug>(text: &str) -> Vec<String> {
    hidden(F::load::<T>(text));
    hidden(F::load_with::<T>(text))
}

#[derive(Value)]
#[value(derive(Ord, AsRef, Deserialize))]
struct Token(#[value(secret, length = 8..)] String);

#[derive(Value)]
#[value(derive(Ord, Deserialize))]
struct Pin(#[value(private)] u16);

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Deserialize)]
struct Foreign(Token);

#[derive(Value)]
#[value(default, derive(Deserialize))]
struct Keys {
    tokens: BTreeMap<Token, u8>,
    wrapped: BTreeMap<Foreign, Vec<u8>>,
    pins: BTreeMap<Pin, u8>,
    plain: BTreeMap<String, u8>,
}

#[test]
fn a_secret_key_is_left_out_of_paths() {
    let text = r#"{"tokens": {"hunter2": 1, "hunter2-long": "x"}, "wrapped": {"hunter2-long": [1, {}]},
        "pins": {"hunter2": 1}, "plain": {"shown": "x"}}"#;
    let expected = ["tokens length", "tokens type", "wrapped[1] type", "pins type", "plain.shown type"];
    assert_eq!(hides::<Json, Keys>(text), expected);
    assert_eq!(hides::<Yaml, Keys>(text), expected);
    assert_eq!(hides::<Toml, Keys>("pins.hunter2 = 1\ntokens.hunter2-long = 'x'"), ["tokens type", "pins type"]);
    assert_eq!(hidden(load_text::<Keys>([("tokens[hunter2-long]", "x")])), ["tokens type"]);
    assert_eq!(hides::<Json, Keys>(r#"{"tokens": {"hunter2-long": tru}}"#), ["tokens syntax"]);
    hides::<Yaml, Keys>("tokens: {hunter2-long: !!int x}");
    hides::<Json, Keys>(r#"{"tokens": {}, "tokens": {"hunter2-long": tru}}"#);
}

#[test]
fn a_secret_key_is_left_out_where_it_is_unclaimed_or_buffered() {
    #[derive(Value)]
    #[value(derive(Deserialize))]
    struct Flat {
        #[serde(flatten)]
        tokens: BTreeMap<Token, u8>,
    }
    #[derive(Value)]
    #[value(derive(Deserialize))]
    #[serde(tag = "t")]
    enum Tagged {
        A(Keys),
    }
    assert_eq!(hides::<Json, Flat>(r#"{"hunter2": 1, "hunter2-long": "x"}"#), ["length", "type"]);
    hides::<Json, Tagged>(r#"{"t": "A", "tokens": {"hunter2-long": "x"}}"#);
    hides::<Json, Tagged>(r#"{"t": "A", "tokens": {"hunter2-long": tru}}"#);
}

#[test]
fn a_secret_key_that_is_converted_is_left_out_too() {
    #[derive(Value)]
    #[value(derive(Ord, Deserialize))]
    #[serde(from = "String")]
    struct Word(#[value(secret)] String);
    impl From<String> for Word {
        fn from(word: String) -> Self {
            Self(word)
        }
    }
    assert_eq!(hides::<Json, BTreeMap<Word, u8>>(r#"{"hunter2": "x"}"#), ["type"]);
}

#[test]
fn unclaimed_keys_are_hidden_by_a_secret_field_or_a_secret_type() {
    #[derive(Value)]
    #[value(derive(Deserialize))]
    struct Flat {
        id: u8,
        #[value(secret)]
        #[serde(flatten)]
        codes: BTreeMap<String, u8>,
    }
    #[derive(Value)]
    #[value(derive(Deserialize))]
    struct Rest {
        id: u8,
        #[value(rest)]
        codes: BTreeMap<Token, u8>,
    }
    let text = r#"{"id": -1, "hunter2-long": "hunter2-long", "hunter2-long": 1}"#;
    assert_eq!(hides::<Json, Flat>(text), ["id type", "type"]);
    assert_eq!(hides::<Json, Rest>(text), ["id type", "type", "duplicate"]);
    for text in [
        "{id: 1, hunter2-long: hunter2}",
        "{id: 1, hunter2-long: !!int hunter2}",
        "{id: 1, hunter2-long: 1, hunter2-long: [hunter2]}",
    ] {
        hides::<Yaml, Flat>(text);
        hides::<Yaml, Rest>(text);
    }
    hidden(Json::deserialize::<Flat>(r#"{"id": 1, "a": "hunter2-long"}"#));
    hidden(Json::deserialize::<Rest>(r#"{"id": 1, "hunter2-long": 1, "hunter2-long": 1}"#));
}

#[derive(Value)]
#[value(derive(Deserialize))]
enum Animal {
    Hunter2,
}

#[derive(Value)]
#[value(default, derive(Deserialize))]
struct Card {
    #[value(secret)]
    pin: u16,
    #[value(secret)]
    word: String,
    #[value(secret)]
    animal: Option<Animal>,
    #[value(secret)]
    codes: BTreeMap<String, u8>,
}

#[test]
fn a_formats_own_words_do_not_quote_a_secret() {
    hides::<Yaml, Card>("pin: !!int hunter2");
    hides::<Yaml, Card>("codes: {hunter2: !!int x}");
    hides::<Ron, Card>("(animal: hunter2)");
    hides::<Xml, Card>("<card><word>a&hunter2;</word></card>");
    hides::<Xml, Card>("<card><word>a</hunter2></word></card>");
    hides::<Toml, Card>("word = 'hunter2");
    let error = Json::load::<Card>(r#"{"word": "hunter2\q"}"#).unwrap_err();
    assert_eq!(error.to_string(), "invalid Card: word: is malformed at line 1 column 19");
}

#[test]
fn nor_do_they_before_the_field_is_known() {
    #[derive(Value)]
    #[value(derive(Deserialize))]
    #[serde(tag = "t")]
    enum Tagged {
        A(Card),
    }
    hides::<Yaml, Tagged>("t: A\npin: !!int a\"hunter2`hunter2");
}

#[test]
fn nothing_is_suggested_for_a_secret() {
    assert_eq!(hides::<Json, Card>(r#"{"animal": "Huntre2"}"#), ["animal type"]);
    assert_eq!(hidden(load_text::<Card>([("animal", "Huntre2")])), ["animal type"]);
}

#[test]
fn a_secret_key_is_left_out_whatever_its_rule_reads() {
    fn reads(text: &str) -> Result<(), Error> {
        type Map = BTreeMap<String, String>;
        match text.rsplit('-').next().unwrap() {
            "text" => load_text::<Map>([("key", text)]).map(drop),
            "load" => Json::load::<Map>(r#"{"key": "a"}"#).map(drop),
            "with" => Json::load_with::<Map>(r#"{"key": "a"}"#).map(drop),
            _ => Json::load_with::<Map>(r#"{"key": 1}"#).map(drop).or(Ok(())),
        }
    }
    #[derive(Value)]
    #[value(derive(Ord, Deserialize))]
    struct Checked(#[value(secret, validate = reads)] String);
    for reading in ["text", "load", "with", "failing"] {
        assert_eq!(hides::<Json, BTreeMap<Checked, u8>>(&format!(r#"{{"hunter2-{reading}": "x"}}"#)), ["type"]);
    }
}
