//! Wrappers, forks and other formats of which the reader knows nothing.

use crate::formats::altering::{Altering, requests};
use crate::formats::family::{MIXED, ours};
use crate::formats::format::{AlteredJson, Format, HtmlForm, Toml08, in_each_format};
use crate::support::problems;
use selfsame::{Value, load};
use serde::Deserialize;
use serde_json::json;

#[derive(Value)]
#[value(derive(Deserialize))]
struct Search {
    size: Option<u8>,
    #[value(range = 1..)]
    page: u8,
    #[value(length = ..=3)]
    word: String,
}

fn every_broken_rule_is_listed<F: Format>() {
    let document = F::write(&json!({ "page": 0, "word": "long" })).unwrap();
    assert_eq!(problems(F::load::<Search>(&document)), ["page range", "word length"]);
    assert_eq!(problems(F::load_with::<Search>(&document)), ["page range", "word length"]);
}

in_each_format!(every_broken_rule_is_listed: unknown, html_form HtmlForm);

fn a_mistyped_value_is_no_syntax_error<F: Format>() {
    for page in [json!("x"), json!(300), json!(-1), json!(1.5), json!(true)] {
        let document = F::write(&json!({ "page": page, "word": "long" })).unwrap();
        assert_eq!(problems(F::load_with::<Search>(&document)), ["page type", "word length"], "{page}");
        // The list of `load` may end where the format gives up. json5 words that as it does a malformed document.
        let once = problems(F::load::<Search>(&document));
        if F::NAME == "json5" && once == ["page syntax"] {
            continue;
        }
        assert!(once == ["page type"] || once == ["page type", "word length"], "{page}: {once:?}");
    }
}

in_each_format!(a_mistyped_value_is_no_syntax_error: unknown, html_form HtmlForm);

#[test]
fn a_blank_that_a_form_reads_as_none_is_no_violation() {
    assert_eq!(HtmlForm::deserialize::<Search>("size=&page=1&word=").unwrap().size(), None);
    for query in ["size=&page=0&word=a", "page=0&size=&word=a", "page=0&word=&size"] {
        assert_eq!(problems(HtmlForm::load::<Search>(query)), ["page range"], "{query}");
        assert_eq!(problems(HtmlForm::load_with::<Search>(query)), ["page range"], "{query}");
    }
}

#[test]
fn malformed_toml_08_is_a_syntax_error_with_its_place() {
    for text in ["size = 1\npage = = 1", "size = 1\n[page", "size = 1\nword = 'a", "size = 1\nsize = 2"] {
        for result in [Toml08::load::<Search>(text), Toml08::load_with(text)] {
            assert_eq!(problems(result.clone()), ["syntax"], "{text}");
            let message = result.unwrap_err().to_string();
            assert!(message.contains("line 2") && message.contains("column"), "{message}");
        }
    }
}

#[test]
fn load_does_not_go_round_a_wrapper() {
    assert_eq!(AlteredJson::load::<String>(r#""a""#).unwrap(), "a!");
    assert_eq!(AlteredJson::load::<Vec<Option<u16>>>("[2, null]"), Ok(vec![Some(4), None]));
    assert_eq!(load::<String>(Altering(json!("a"))).unwrap(), "a!");
    assert_eq!(load::<u16>(Altering(serde_yaml_ng::Deserializer::from_str("2"))), Ok(4));
    assert_eq!(load::<u16>(Altering(toml::Value::Integer(2))), Ok(4));
}

#[test]
fn load_asks_a_wrapper_what_deserialize_asks() {
    let text = MIXED.replacen('{', r#"{"ignored": [1, {"a": 2}], "#, 1);
    let expected = requests(|| AlteredJson::deserialize::<ours::Mixed>(&text).unwrap());
    assert_eq!(requests(|| AlteredJson::load::<ours::Mixed>(&text).unwrap()), expected);
    assert_eq!(requests(|| AlteredJson::load_with::<ours::Mixed>(&text).unwrap()), expected);
}

#[test]
fn serde_ignored_is_told_of_each_unknown_key() {
    let mut ignored = Vec::new();
    let mut note = |path: serde_ignored::Path<'_>| ignored.push(path.to_string());
    let mut json = serde_json::Deserializer::from_str(r#"{"pgae": [2], "page": 1, "word": "", "other": {"a": 1}}"#);
    load::<Search>(serde_ignored::Deserializer::new(&mut json, &mut note)).unwrap();
    assert_eq!(ignored, ["pgae", "other"]);
}

/// A deserializer at `$path`, which tells by its answer whether it was asked for a `u8`.
macro_rules! lookalike {
    ($module:ident $($deeper:ident)+) => {
        pub mod $module {
            lookalike!($($deeper)+);
        }
    };
    ($name:ident) => {
        pub struct $name<T>(pub T);

        impl<'de, T> ::serde::Deserializer<'de> for $name<T> {
            type Error = ::serde_json::Error;

            fn deserialize_any<V: ::serde::de::Visitor<'de>>(self, visitor: V) -> Result<V::Value, Self::Error> {
                visitor.visit_u8(0)
            }

            fn deserialize_u8<V: ::serde::de::Visitor<'de>>(self, visitor: V) -> Result<V::Value, Self::Error> {
                visitor.visit_u8(8)
            }

            ::serde::forward_to_deserialize_any! {
                bool i8 i16 i32 i64 u16 u32 u64 f32 f64 char str string bytes byte_buf option unit unit_struct
                newtype_struct seq tuple tuple_struct map struct enum identifier ignored_any
            }
        }
    };
}

mod fork {
    lookalike!(serde_json de Deserializer);
    lookalike!(selfsame serde load text Node);
    lookalike!(Mentions);
}

#[test]
fn a_name_that_only_resembles_a_known_one_is_unknown() {
    assert_eq!(u8::deserialize(fork::Mentions(())).unwrap(), 8);
    assert_eq!(load::<u8>(fork::serde_json::de::Deserializer(())), Ok(8));
    assert_eq!(load::<u8>(fork::selfsame::serde::load::text::Node(())), Ok(8));
    assert_eq!(load::<u8>(fork::Mentions(serde_json::Deserializer::from_str(""))), Ok(8));
    assert_eq!(load::<u8>(fork::Mentions(json!(1))), Ok(8));
}
