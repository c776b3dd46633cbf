//! Serde's attributes where they meet generics, secrets and the gate.

use crate::support::{problems, tick, ticks};
use selfsame::Value;
use serde_json::json;
use std::collections::BTreeMap;

#[test]
fn the_keys_that_a_struct_writes_stay_out_of_its_flattened_map() {
    #[derive(Value)]
    #[value(derive(Serialize, Deserialize))]
    #[serde(tag = "kind")]
    struct Event {
        size: u8,
        #[serde(skip_deserializing)]
        double: u8,
        #[serde(skip)]
        note: String,
        #[serde(flatten)]
        others: BTreeMap<String, String>,
    }

    let event = Event::new(1, 0, String::new(), [("note".into(), "kept".into())].into());
    let written = serde_json::to_value(&event).unwrap();
    assert_eq!(written, json!({ "kind": "Event", "size": 1, "double": 0, "note": "kept" }));
    assert_eq!(serde_json::from_value::<Event>(written).unwrap(), event);
}

#[test]
fn a_secret_option_at_the_end_of_a_variant_may_be_left_out() {
    #[derive(Value)]
    #[value(derive(Serialize, Deserialize))]
    enum Login {
        User(
            u8,
            #[value(secret)]
            #[serde(skip_serializing_if = "Option::is_none")]
            Option<u8>,
        ),
    }

    assert_eq!(serde_json::to_string(&Login::User(1, None)).unwrap(), r#"{"User":[1]}"#);
    assert_eq!(serde_json::from_str::<Login>(r#"{"User":[1]}"#).unwrap(), Login::User(1, None));
}

#[test]
fn serde_asks_no_more_of_a_type_than_its_attributes_need() {
    #[derive(Value)]
    #[value(derive(Deserialize))]
    #[serde(default = "Holder::default")]
    struct Holder<T> {
        item: T,
    }

    impl<T: Default> Default for Holder<T> {
        fn default() -> Self {
            Self::new(T::default())
        }
    }

    #[derive(Value)]
    #[value(derive(Deserialize))]
    #[serde(from = "u8")]
    enum State {
        Idle,
        Since(#[value(secret)] std::time::Instant),
    }

    impl From<u8> for State {
        fn from(code: u8) -> Self {
            if code == 0 { Self::Idle } else { Self::Since(std::time::Instant::now()) }
        }
    }

    assert_eq!(serde_json::from_str::<Holder<u8>>("{}").unwrap(), Holder::new(0));
    assert_eq!(serde_json::from_str::<State>("0").unwrap(), State::Idle);
}

#[test]
fn a_container_default_is_made_once_checked_and_not_normalised() {
    #[derive(Value)]
    #[value(derive(Deserialize))]
    #[serde(default = "unchecked")]
    struct Server {
        #[value(normalize(uppercase))]
        host: String,
        #[value(range = 1..)]
        port: u16,
    }

    fn unchecked() -> Server {
        tick();
        Server { host: "a".into(), port: 0 }
    }

    let read = crate::support::load_json::<Server>;
    assert_eq!(ticks(|| assert_eq!(problems(read("{}")), ["port range"])), 1);
    assert_eq!(ticks(|| read(r#"{"host": "b", "port": 1}"#)), 0);
    assert_eq!(read(r#"{"port": 1}"#).unwrap().host(), "a");
}
