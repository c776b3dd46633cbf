//! Each thing that the reader assumes of another crate, held against that crate.

#[allow(dead_code, reason = "the reader uses the rest")]
#[path = "../../../runtime/core/src/foreign.rs"]
mod foreign;

use crate::formats::format::{Format as _, Ron};
use foreign::{Format, Message};
use serde::de::{self, DeserializeOwned, IgnoredAny, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::json;
use std::any::type_name;
use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

#[test]
fn each_known_deserializer_has_its_name() {
    let mut seen = BTreeSet::new();
    fn named<'de, D: Deserializer<'de>>() -> (&'static str, &'static str) {
        (type_name::<D>(), type_name::<D::Error>())
    }
    use serde_json::de::{Deserializer as Json, IoRead, SliceRead, StrRead};
    type Object = serde_json::Map<String, serde_json::Value>;
    for ((name, error), format) in [
        (named::<&mut Json<StrRead>>(), Format::Json),
        (named::<&mut Json<SliceRead>>(), Format::Json),
        (named::<&mut Json<IoRead<&[u8]>>>(), Format::JsonStream),
        (named::<serde_json::Value>(), Format::JsonValue),
        (named::<&serde_json::Value>(), Format::JsonValue),
        (named::<Object>(), Format::JsonValue),
        (named::<&Object>(), Format::JsonValue),
        (named::<toml::Deserializer>(), Format::Toml),
        (named::<toml::de::ValueDeserializer>(), Format::Toml),
        (named::<toml::Value>(), Format::Toml),
        (named::<toml::Table>(), Format::Toml),
        (named::<toml08::Deserializer>(), Format::Toml),
        (named::<toml08::de::ValueDeserializer>(), Format::Toml),
        (named::<toml_edit::de::Deserializer>(), Format::Toml),
        (named::<toml_edit::de::ValueDeserializer>(), Format::Toml),
        (named::<serde_yaml::Deserializer>(), Format::Yaml),
        (named::<serde_yaml::Value>(), Format::Tree),
        (named::<&serde_yaml::Value>(), Format::Tree),
        (named::<serde_yaml_ng::Deserializer>(), Format::Yaml),
        (named::<serde_yaml_ng::Value>(), Format::Tree),
        (named::<&serde_yaml_ng::Value>(), Format::Tree),
        (named::<config::Config>(), Format::Tree),
        (named::<config::Value>(), Format::Tree),
        (named::<&mut rmp_serde::Deserializer<rmp_serde::decode::ReadReader<&[u8]>>>(), Format::MessagePack),
        (named::<&mut ron::Deserializer>(), Format::Ron),
        (named::<serde_norway::Deserializer>(), Format::Unknown),
    ] {
        assert_eq!(foreign::format_of(name, error), format, "{name}");
        seen.insert(name.split('<').next().unwrap());
    }
    for (name, _) in foreign::DESERIALIZERS {
        assert!(seen.contains(name), "{name} has no row in this test");
    }
}

thread_local! {
    static SEEN: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) };
}

fn note(text: &str) {
    SEEN.with_borrow_mut(|seen| seen.push(text.to_owned()));
}

/// Notes the type of value, and the name of any struct, that it is asked for.
struct Listener;

impl<'de> Deserializer<'de> for Listener {
    type Error = de::value::Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Self::Error> {
        note(type_name::<V::Value>());
        note(&(&visitor as &dyn de::Expected).to_string());
        Err(de::Error::custom("stop"))
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, name: &str, visitor: V) -> Result<V::Value, Self::Error> {
        note(name);
        self.deserialize_any(visitor)
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &str,
        keys: &[&str],
        visitor: V,
    ) -> Result<V::Value, Self::Error> {
        note(name);
        keys.iter().for_each(|key| note(key));
        self.deserialize_any(visitor)
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf option unit unit_struct
        seq tuple tuple_struct map enum identifier ignored_any
    }
}

fn asked_by<T: DeserializeOwned>() -> Vec<String> {
    assert!(T::deserialize(Listener).is_err());
    SEEN.take()
}

#[test]
fn serde_buffers_in_the_types_that_we_know() {
    #[derive(Deserialize)]
    #[serde(untagged)]
    enum Untagged {
        Unit,
    }
    #[derive(Deserialize)]
    #[serde(tag = "kind")]
    enum Tagged {
        Unit,
    }
    assert!(foreign::is_serde_buffer(&asked_by::<Untagged>()[0]));
    assert!(foreign::is_serde_tagged(&asked_by::<Tagged>()[0]));
    assert!(!foreign::is_serde_buffer(&asked_by::<serde_json::Value>()[0]));
}

#[test]
fn serde_flattens_through_the_types_that_we_know() {
    struct Witness;
    impl Serialize for Witness {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            note(type_name::<S>());
            serializer.serialize_unit()
        }
    }
    impl<'de> Deserialize<'de> for Witness {
        fn deserialize<D: Deserializer<'de>>(_: D) -> Result<Self, D::Error> {
            note(type_name::<D>());
            Ok(Self)
        }
    }
    #[derive(Serialize, Deserialize)]
    struct Outer {
        #[serde(flatten)]
        inner: Witness,
    }
    Outer::deserialize(json!(Outer { inner: Witness })).unwrap();
    assert_eq!(SEEN.take().iter().filter(|name| foreign::is_serde_flatten(name)).count(), 2);
}

#[test]
fn the_markers_are_those_of_serde_json_and_toml() {
    assert_eq!(asked_by::<Box<serde_json::value::RawValue>>()[0], foreign::JSON_RAW_VALUE);
    let date = asked_by::<toml::value::Datetime>();
    assert!(foreign::is_marker_struct(&date[0]) && foreign::is_scalar_marker(&date[1]));
    assert!(foreign::is_marker_struct(&asked_by::<toml::Spanned<u8>>()[0]));
}

#[test]
fn options_of_scalars_have_their_names() {
    assert!(foreign::is_optional_scalar(type_name::<Option<u8>>()));
    assert!(foreign::is_optional_scalar(type_name::<Option<std::num::NonZeroU8>>()));
    assert!(!foreign::is_optional_scalar(type_name::<Option<String>>()));
}

#[test]
fn the_visitors_of_serde_expect_in_the_words_that_we_know() {
    fn expecting<T: DeserializeOwned>() -> String {
        asked_by::<T>().pop().unwrap()
    }
    #[derive(Deserialize)]
    struct Fields {}
    assert!(foreign::expects_plain_text(&expecting::<String>()));
    assert!(!foreign::expects_plain_text(&expecting::<std::net::IpAddr>()));
    let narrow = [expecting::<u8>(), expecting::<u16>(), expecting::<u32>()];
    let signed = [expecting::<i8>(), expecting::<i16>(), expecting::<i32>()];
    let wide = [expecting::<u64>(), expecting::<u128>(), expecting::<usize>()];
    let wide_signed = [expecting::<i64>(), expecting::<i128>(), expecting::<isize>()];
    let others = [expecting::<f32>(), expecting::<f64>(), expecting::<bool>(), expecting::<Fields>()];
    for words in [&narrow[..], &signed, &wide, &wide_signed, &others].concat() {
        assert_ne!(foreign::in_plain_words(words.clone()), words);
    }
}

fn json_error<T: DeserializeOwned>(text: &str) -> String {
    serde_json::from_str::<T>(text).err().unwrap().to_string()
}

fn yaml_error<T: DeserializeOwned>(text: &str) -> String {
    serde_yaml_ng::from_str::<T>(text).err().unwrap().to_string()
}

fn toml_error<T: DeserializeOwned>(text: &str) -> String {
    toml::from_str::<T>(text).err().unwrap().to_string()
}

#[test]
fn each_fixed_reason_is_a_whole_message_of_its_format() {
    let json = [
        "[",
        "{",
        "\"",
        "",
        "{\"a\" 1}",
        "[1 2]",
        "{\"a\":1 2}",
        "nul!",
        "?",
        "\"\\x\"",
        "-x",
        "1e999",
        "\"\n\"",
        "{1}",
        "[1,]",
        "1 1",
    ];
    let yaml = ["a: 1\n- b", "[,", "[a: 1 b: 2", "{a: 1 b: 2", "a: 1\nb\nc: 2", "a: b: c", "a: @", "'a"];
    let toml = ["a = 1\na = 2", "a", "a = b", "a = \"b", "a = [1", "[a"];
    let not_utf8 = serde_json::from_slice::<String>(b"\"\xff\"").unwrap_err().to_string();
    let mut messages = vec![not_utf8];
    messages.extend(json.map(json_error::<serde_json::Value>));
    messages.extend(yaml.map(yaml_error::<serde_yaml_ng::Value>));
    messages.extend(toml.map(toml_error::<toml::Value>));
    let kept: Vec<_> = messages.iter().map(|message| foreign::without_document(message, true)).collect();
    for reason in foreign::FIXED_REASONS {
        assert!(kept.iter().any(|kept| kept.starts_with(&format!("{reason} at line "))), "{reason}: {messages:#?}");
    }
}

#[test]
fn ron_gives_its_position_first() {
    let error = Ron::deserialize::<Vec<u8>>("[1,\n 2 3]").unwrap_err();
    let spanned = ron::from_str::<Vec<u8>>("[1,\n 2 3]").unwrap_err();
    assert!(foreign::without_document(&spanned.to_string(), true).starts_with("is malformed at line 2 column "));
    assert_eq!(error.to_string(), "is malformed");
}

#[test]
fn the_formats_word_their_limit_on_nesting_as_we_know() {
    let deep = "[".repeat(200) + &"]".repeat(200);
    #[derive(Deserialize)]
    struct Nest {
        #[expect(dead_code)]
        a: Option<Box<Nest>>,
    }
    let check = move || {
        let xml = quick_xml::de::from_str::<Nest>(&("<a>".repeat(200) + &"</a>".repeat(200))).err().unwrap();
        let ron = ron::from_str::<IgnoredAny>(&deep).unwrap_err();
        let json = json_error::<serde_json::Value>(&deep);
        for message in [json, yaml_error::<serde_json::Value>(&deep), ron.to_string(), xml.to_string()] {
            assert!(Message::parse(&message).is_too_deep(), "{message}");
        }
    };
    std::thread::Builder::new().stack_size(16 << 20).spawn(check).unwrap().join().unwrap();
}

#[test]
fn a_mismatch_names_what_was_found_and_then_what_was_expected() {
    for (text, scalar) in [("\"a\"", Some("a")), ("1.5", Some("1.5")), ("true", Some("true")), ("null", None)] {
        for message in [json_error::<u8>(text), yaml_error::<u8>(text)] {
            let parsed = Message::parse(&message);
            assert!(parsed.is_mismatch("u8") && parsed.found_scalar("u8"), "{message}");
            assert_eq!(parsed.quoted_scalar("u8"), scalar, "{message}");
        }
    }
    for wide in [u128::MAX.to_string(), i128::MIN.to_string()] {
        assert!(Message::parse(&yaml_error::<bool>(&wide)).found_scalar("a boolean"), "{wide}");
    }
    assert!(!Message::parse(&json_error::<u8>("[]")).found_scalar("u8"));
}

#[test]
fn a_form_passes_on_the_errors_of_the_standard_library() {
    let message = serde_html_form::from_str::<BTreeMap<String, u8>>("a=x").unwrap_err().to_string();
    assert!(Message::parse(&message).is_unparsable_scalar(), "{message}");
}

#[test]
fn surplus_items_are_refused_in_the_words_that_we_know() {
    assert!(Message::parse(&yaml_error::<(u8,)>("[1, 2]")).has_yaml_surplus());
    let tree = <(u8,)>::deserialize(json!([1, 2])).unwrap_err().to_string();
    assert!(Message::parse(&tree).has_surplus() && !Message::parse(&tree).has_yaml_surplus());
}

#[test]
fn variants_are_refused_in_the_words_that_we_know() {
    #[derive(Deserialize)]
    enum Shape {
        Circle(#[expect(dead_code)] u8),
    }
    assert!(Message::parse(&json_error::<Shape>("\"Circle\"")).is_unit_variant());
    assert!(Message::parse(&toml_error::<BTreeMap<String, Shape>>("a = {}")).is_toml_variant_mismatch());
}
