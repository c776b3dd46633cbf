//! A marker in a secret or private field appears in no error, `Debug`, diff or schema.

use crate::support::for_all;
use proptest::{collection, prelude::*, sample::select};
use schemars::JsonSchema;
use selfsame::{Error, Reflect, Value, load, load_text, load_with, patch};
use serde::{Deserialize, Deserializer, de::DeserializeOwned};
use serde_json::{Value as Json, json};
use std::{cell::Cell, collections::BTreeMap};

const MARKER: &str = "hunter2";

/// Any value in which every text and every key is the marker.
fn marked() -> impl Strategy<Value = Json> {
    let plain = select(vec![
        json!(MARKER),
        json!(MARKER),
        json!([MARKER, MARKER]),
        json!({ MARKER: 0 }),
        json!({ MARKER: 1 }),
        json!(1),
    ]);
    let nested = plain.clone().prop_recursive(2, 4, 2, |inner| {
        prop_oneof![
            collection::vec(inner.clone(), 1..3).prop_map(Json::from),
            inner.prop_map(|it| json!({ MARKER: it }))
        ]
    });
    prop_oneof![plain, nested]
}

fn quoting<'de, D: Deserializer<'de>>(source: D) -> Result<String, D::Error> {
    match Json::deserialize(source)? {
        Json::String(text) => Ok(text),
        other => Err(serde::de::Error::custom(other)),
    }
}

fn marker() -> String {
    MARKER.into()
}

#[derive(Value)]
#[value(derive(Serialize, Deserialize, JsonSchema))]
pub enum Colour {
    Red,
}

/// Each key leads to a field that is concealed by `$care`.
macro_rules! family {
    ($module:ident $care:ident) => {
        mod $module {
            use super::*;

            #[derive(Value)]
            #[value(extendable, default, derive(Default, Serialize, Deserialize, Reflect, JsonSchema))]
            pub struct Fields {
                #[value($care, default = marker())]
                a: String,
                #[value($care, email, url, pattern = "x", one_of = ["x"], length = ..2)]
                b: Option<String>,
                #[value($care, keys(length = ..9), each(range = 1..))]
                c: BTreeMap<String, u8>,
                #[value($care, unique, each(length = ..9))]
                d: Vec<String>,
                #[value($care)]
                e: Option<Colour>,
                #[value($care)]
                #[serde(deserialize_with = "quoting")]
                f: String,
            }

            #[derive(Value)]
            #[value(derive(Serialize, Deserialize, Reflect, JsonSchema))]
            pub struct Inherited {
                #[value(flatten(default(a = marker())))]
                fields: Fields,
            }

            #[derive(Value)]
            #[value(derive(Serialize, Deserialize, Reflect, JsonSchema))]
            pub struct Shared {
                #[serde(flatten)]
                fields: Fields,
            }

            #[derive(Value)]
            #[value(derive(Serialize, Deserialize, Reflect, JsonSchema))]
            pub struct Unclaimed {
                #[value($care, default)]
                #[serde(flatten)]
                all: BTreeMap<String, BTreeMap<String, u8>>,
            }

            #[derive(Value)]
            #[value(derive(Ord, Display, Serialize, Deserialize, Reflect, JsonSchema))]
            pub struct Token(#[value($care, length = 2..)] String);

            #[derive(Value)]
            #[value(default, derive(Serialize, Deserialize, Reflect, JsonSchema))]
            pub struct Nested {
                #[value(default = Some(Token::new(marker()).unwrap()))]
                a: Option<Token>,
                b: Vec<Token>,
                #[value(each(range = 1..))]
                c: BTreeMap<Token, u8>,
                fields: Box<Fields>,
            }

                        #[derive(Value)]
            #[value(skip(serde_defaults), builder(dynamic, derive(Debug)))]
            #[value(derive(Serialize, Deserialize, Reflect, JsonSchema))]
            pub struct Crossed {
                #[value($care, skip(setter), default = Some(marker()))]
                a: Option<String>,
                #[value($care, validate = |b, a| b.is_none() || a.is_some())]
                b: Option<String>,
                #[value($care, derived(|a| Ok::<_, &str>(a.clone()), fallible, serialize))]
                c: Option<String>,
            }

            #[derive(Deserialize, JsonSchema)]
            pub struct Wire {
                a: Option<String>,
                b: Option<u8>,
            }

            #[derive(Value)]
            #[value(derive(Serialize, Deserialize, Reflect, JsonSchema))]
            #[serde(from = "Wire")]
            pub struct Converted {
                #[value($care)]
                a: Option<String>,
                #[value($care)]
                b: Option<u8>,
            }

            impl From<Wire> for Converted {
                fn from(Wire { a, b }: Wire) -> Self {
                    Self { a, b }
                }
            }

            #[test]
            fn no_marker_gets_out() {
                holds!(Fields Inherited Shared Unclaimed Nested Converted Crossed);
                assert!(!format!("{:?}", Crossed::builder().b(marker())).contains(MARKER));
            }
        }
    };
}

macro_rules! holds {
    ($($ty:ident)*) => {
        $(holds::<$ty>(json!({}), |old, changes| patch(old, changes));)*
    };
}

family!(secret secret);
family!(private private);

#[test]
fn no_marker_gets_out_of_a_variant() {
    #[derive(Value)]
    #[value(derive(Serialize, Deserialize, Reflect, JsonSchema))]
    #[serde(tag = "kind")]
    enum Tagged {
        Login {
            #[value(secret)]
            #[serde(default = "marker")]
            a: String,
            #[value(secret)]
            b: Option<u8>,
            #[value(secret)]
            #[serde(default, deserialize_with = "quoting")]
            c: String,
            #[serde(default)]
            unnamed: secret::Fields,
        },
    }

    holds::<Tagged>(json!({ "kind": "Login" }), |old, changes| patch(old, changes));
}

fn told<T: Reflect>(result: &Result<T, Error>, old: &T) -> String {
    match result {
        Ok(value) => format!(
            "{value:?} {value:#?} {} {:?} {:?}",
            old.diff(value),
            old.diff(value),
            value.fields().collect::<Vec<_>>()
        ),
        Err(error) => {
            let params: Vec<_> = error.violations().iter().flat_map(|it| it.params()).collect();
            format!("{error} {error:#} {error:?} {} {params:?}", json!(error))
        }
    }
}

fn holds<T: DeserializeOwned + Reflect + JsonSchema>(start: Json, patch: fn(&T, &Json) -> Result<T, Error>) {
    let (old, name, outcomes) = (load::<T>(&start).unwrap(), std::any::type_name::<T>(), Cell::new([0, 0]));
    assert!(!json!(schemars::schema_for!(T)).to_string().contains(MARKER), "the schema of {name}");
    for_all(200, (select(&["a", "b", "c", "d", "e", "f"][..]), marked(), 0..60_usize), |(key, value, cut)| {
        let mut document = start.clone();
        document[key] = value;
        let (text, yaml) = (document.to_string(), serde_yaml_ng::to_string(&document).unwrap());
        let results = [
            load(&document),
            load(&mut serde_json::Deserializer::from_str(&text)),
            load(&mut serde_json::Deserializer::from_str(&text[..cut.min(text.len())])),
            load_with(|pass| pass.read(serde_yaml_ng::Deserializer::from_str(&yaml))),
            load_text([(key.to_owned(), MARKER)]),
            load_text([(format!("{key}.{MARKER}"), MARKER)]),
            patch(&old, &document),
        ];
        for (route, result) in results.iter().enumerate() {
            assert!(!told(result, &old).contains(MARKER), "{name}, route {route}, {text}: {}", told(result, &old));
        }
        let [valid, invalid] = outcomes.get();
        outcomes.set(if results[0].is_ok() { [valid + 1, invalid] } else { [valid, invalid + 1] });
    });
    assert!(outcomes.get().iter().all(|count| *count > 5), "{name}: {:?}", outcomes.get());
}
