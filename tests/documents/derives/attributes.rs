//! Each type here is derived twice, by selfsame and by serde, and the two must behave alike.

use crate::support::{any_json, for_all, load_json, tick, ticks};
use serde_json::json;

macro_rules! twins {
    ($($item:item)*) => {
        mod ours {
            use super::shared::*;
            $(#[derive(selfsame::Value)] #[value(derive(Serialize, Deserialize))] $item)*
        }
        mod theirs {
            #![allow(dead_code)]
            use super::shared::*;
            $(#[derive(Debug, Clone, serde::Serialize, serde::Deserialize)] $item)*
        }
    };
}

mod shared {
    pub use std::collections::BTreeMap;
    pub use std::marker::PhantomData;
    pub type Hidden = Option<u8>;

    pub fn seven() -> u8 {
        7
    }

    pub mod as_text {
        pub fn serialize<S: serde::Serializer>(number: &u8, serializer: S) -> Result<S::Ok, S::Error> {
            serializer.collect_str(number)
        }

        pub fn deserialize<'de, D: serde::Deserializer<'de>>(source: D) -> Result<u8, D::Error> {
            <String as serde::Deserialize>::deserialize(source)?.parse().map_err(serde::de::Error::custom)
        }
    }

    macro_rules! conversions {
        ($($module:ident)*) => {$(
            impl Default for super::$module::Defaulted {
                fn default() -> Self {
                    Self { a: 3, b: Some(4) }
                }
            }
            impl TryFrom<u8> for super::$module::Converted {
                type Error = &'static str;
                fn try_from(a: u8) -> Result<Self, &'static str> {
                    if a < 5 { Ok(Self { a }) } else { Err("too large") }
                }
            }
            impl From<super::$module::Converted> for u8 {
                fn from(converted: super::$module::Converted) -> u8 {
                    converted.a
                }
            }
        )*};
    }
    conversions!(ours theirs);
}

twins! {
    pub struct Plain { a: u8, b: Option<String>, c: Hidden }
    #[serde(rename_all(serialize = "SCREAMING-KEBAB-CASE", deserialize = "camelCase"), deny_unknown_fields, rename = "Other")]
    pub struct Renamed {
        a_b: Option<u8>,
        #[serde(rename(serialize = "out", deserialize = "a"), alias = "b", alias = "c")]
        long_name: i8,
    }
    pub struct Skipping {
        #[serde(skip)] a: u8,
        #[serde(skip_serializing, default = "seven")] b: u8,
        #[serde(skip_deserializing, default = "seven")] c: u8,
        #[serde(default, skip_serializing_if = "Vec::is_empty")] t: Vec<u8>,
    }
    #[serde(default, expecting = "defaults")]
    pub struct Defaulted { pub a: u8, pub b: Option<u8> }
    #[serde(try_from = "u8", into = "u8")]
    pub struct Converted { pub a: u8 }
    #[serde(tag = "t")]
    pub struct Custom { #[serde(with = "as_text")] a: u8 }
    #[serde(transparent)]
    pub struct Transparent { a: Vec<u8>, #[serde(skip)] b: u8 }
    pub struct Flattening { b: Option<u8>, #[serde(flatten)] inner: Internal, #[serde(flatten)] others: BTreeMap<String, serde_json::Value>, #[serde(rename = "aB")] last: Option<u8> }
    pub struct Marked { a: PhantomData<u8>, b: BTreeMap<i8, (bool, Unit)> }
    pub struct Tuple(u8, Option<char>, #[serde(default)] Wrapper);
    #[derive(Default)]
    pub struct Wrapper(u8);
    pub struct Unit;
    #[serde(rename_all = "lowercase")]
    pub enum External { A, B(Box<Plain>), C(u8, bool), T { a: Option<u8> } }
    #[serde(tag = "t", rename_all = "lowercase")]
    pub enum Internal { A, B(Defaulted), C { a: u8 } }
    #[serde(tag = "t", content = "c", rename_all = "lowercase")]
    pub enum Adjacent { A(u8), B(Renamed), #[serde(other)] Other }
    #[serde(untagged)]
    pub enum Untagged { Number(u8), Fields(Plain), List(Vec<Self>) }
}

const WORDS: &[&str] = &["a", "b", "c", "t", "aB", "1", "01"];

#[test]
fn output_and_accepted_input_are_those_of_serdes_derive_and_of_load() {
    macro_rules! compare {
        ($($name:ident: $example:tt)*) => {$({
            let check = |text: &str| {
                let ours = serde_json::from_str::<ours::$name>(text);
                let theirs = serde_json::from_str::<theirs::$name>(text);
                assert_eq!(format!("{:?}", ours.as_ref().ok()), format!("{:?}", theirs.as_ref().ok()), "{} from {text}", stringify!($name));
                assert_eq!(ours.as_ref().ok(), load_json::<ours::$name>(text).as_ref().ok(), "{} loaded from {text}", stringify!($name));
                if let (Ok(ours), Ok(theirs)) = (ours, theirs) {
                    assert_eq!(serde_json::to_string(&ours).unwrap(), serde_json::to_string(&theirs).unwrap());
                    assert_eq!(postcard::to_allocvec(&ours).ok(), postcard::to_allocvec(&theirs).ok());
                    tick();
                }
            };
            let example = json!($example);
            assert_eq!(ticks(|| check(&example.to_string())), 1, "{}", stringify!($name));
            for_all(400, (any_json(WORDS), proptest::sample::select(WORDS)), |(random, key)| {
                check(&random.to_string());
                // Documents one step from a valid one reach further into the type.
                if let Some(mut object) = example.as_object().cloned() {
                    check(&format!("{{\"{key}\":{random},{}", &example.to_string()[1..]));
                    object.insert(key.into(), random);
                    check(&json!(object).to_string());
                    object.remove(key);
                    check(&json!(object).to_string());
                }
            });
        })*};
    }
    compare! {
        Plain: { "a": 1 }
        Renamed: { "b": -1, "aB": 2 }
        Skipping: { "a": 1, "c": 1, "t": [1] }
        Defaulted: { "a": 1 }
        Converted: 4
        Custom: { "a": "1" }
        Transparent: [1, 2]
        Flattening: { "t": "c", "a": 1, "b": 2, "1": "x" }
        Marked: { "a": null, "b": { "1": [true, null] } }
        Tuple: [1, "a"]
        Wrapper: 1
        Unit: null
        External: { "t": { "a": 1 } }
        Internal: { "t": "b", "a": 1 }
        Adjacent: { "t": "b", "c": { "a": 1 } }
        Untagged: [1, { "a": 1 }]
    }
}
