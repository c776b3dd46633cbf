//! What a document says does not steer the reader, and does not come back in a `syntax` violation.

use crate::formats::format::{Format, Json, Json5, Norway, Ron, Toml, Toml08, Xml, Yaml, in_each_format};
use crate::support::problems;
use selfsame::{Error, Value, load, load_with, patch};
use serde::de::{self, Deserializer, IntoDeserializer, MapAccess, Visitor};
use serde::{Serialize, forward_to_deserialize_any};

#[derive(Value)]
#[value(default, derive(Deserialize))]
struct Dials {
    a: u8,
    b: u8,
    c: u8,
}

/// Phrases of the messages of serde and of the formats.
const PHRASES: &[&str] = &[
    "invalid type: map",
    "invalid type: sequence, expected u8",
    "invalid value: integer `1`",
    "invalid length 2",
    "missing field `b`",
    "unknown field `b`",
    "unknown variant `b`",
    "duplicate field `a`",
    "recursion limit exceeded",
    "EOF while parsing a value",
    "number out of range",
    "expected value at line 7 column 7",
    "TOML parse error at line 7, column 7",
];

fn the_text_of_a_value_changes_no_violation<F: Format>() {
    #[derive(Serialize)]
    struct Dials<'a> {
        a: &'a str,
        b: &'a str,
        c: &'a str,
    }
    let errors = |a| {
        let document = F::write(&Dials { a, b: "why", c: "zed" }).unwrap();
        [F::load::<self::Dials>(&document), F::load_with(&document)].map(Result::unwrap_err)
    };
    let expected = errors("other");
    for phrase in PHRASES {
        assert_eq!(errors(phrase), expected, "{phrase}");
    }
}

in_each_format! {
    the_text_of_a_value_changes_no_violation: unknown, json Json, toml Toml, yaml Yaml, ron Ron, xml Xml
}

#[test]
fn yaml_is_read_past_a_text_that_names_a_map() {
    assert_eq!(problems(Yaml::load::<Dials>("a: 'invalid type: map'\nb: y\nc: z")), ["a type", "b type", "c type"]);
}

#[track_caller]
fn quotes_nothing(result: Result<Dials, Error>) {
    let error = result.unwrap_err();
    assert_eq!(error.violations().last().unwrap().code(), "syntax", "{error}");
    let shown = format!("{error} {error:?}");
    assert!(!shown.contains("unter"), "{shown}");
}

#[track_caller]
fn neither_entry_quotes<F: Format>(text: &str) {
    quotes_nothing(F::load(text));
    quotes_nothing(F::load_with(text));
}

#[test]
fn a_syntax_violation_repeats_nothing_in_any_format() {
    neither_entry_quotes::<Json>(r#"{"other": "hunter2" "a": 1}"#);
    neither_entry_quotes::<Json5>("{other: 'hunter2' a: 1}");
    neither_entry_quotes::<Toml>("other = 'hunter2' a");
    neither_entry_quotes::<Toml08>("other = 'hunter2' a");
    neither_entry_quotes::<Toml08>("hunter2 = 1\nhunter2 = 2");
    neither_entry_quotes::<Yaml>("other: 'hunter2\na: 1");
    neither_entry_quotes::<Norway>("other: 'hunter2\na: 1");
    neither_entry_quotes::<Ron>("#![enable(hunter2)] (a: 1)");
    neither_entry_quotes::<Xml>("<dials><other></hunter2></dials>");
}

/// A format that reads the entry `a = 1`, and then fails with this message.
struct Quoting {
    message: &'static str,
    has_begun: bool,
}

/// The format's own error, which serde's `Error::custom` did not make.
#[derive(Debug)]
struct Excerpt(String);

impl std::error::Error for Excerpt {}

impl std::fmt::Display for Excerpt {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.0)
    }
}

impl de::Error for Excerpt {
    fn custom<T: std::fmt::Display>(message: T) -> Self {
        Self(message.to_string())
    }
}

impl<'de> Deserializer<'de> for Quoting {
    type Error = Excerpt;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Excerpt> {
        visitor.visit_map(self)
    }

    forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf option unit unit_struct
        newtype_struct seq tuple tuple_struct map struct enum identifier ignored_any
    }
}

impl<'de> MapAccess<'de> for Quoting {
    type Error = Excerpt;

    fn next_key_seed<S: de::DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, Excerpt> {
        if std::mem::replace(&mut self.has_begun, true) {
            return Err(Excerpt(self.message.to_owned()));
        }
        seed.deserialize("a".into_deserializer()).map(Some)
    }

    fn next_value_seed<S: de::DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Excerpt> {
        seed.deserialize(1_u8.into_deserializer())
    }
}

const EXCERPTS: &[&str] = &[
    "expected a comma at line 3 column 14\n\n\tunter2\" \"b\":1\n\t........^.....\n",
    "hunter2 is not allowed at line 3 column 14",
    "near `hunter2`, at line 3 column 14",
];

#[test]
fn an_excerpt_is_dropped_and_its_place_is_kept() {
    for &message in EXCERPTS {
        let format = || Quoting { message, has_begun: false };
        for result in [load(format()), load_with(|pass| pass.read(format())), patch(&Dials::new(), format())] {
            let shown = result.clone().unwrap_err().to_string();
            quotes_nothing(result);
            assert!(shown.contains("line 3 column 14"), "{shown}");
        }
    }
}

#[test]
fn an_excerpt_is_dropped_from_a_message_of_any_other_shape() {
    for message in ["unexpected hunter2", "at line 3 column 14: a = 1 hunter2"] {
        quotes_nothing(load(Quoting { message, has_begun: false }));
    }
}
