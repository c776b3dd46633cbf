//! One reading leaves nothing behind for another on its thread, whether that comes after it or inside it.

use crate::support::problems;
use selfsame::{Error, Value, load, load_json, load_text, patch, patch_json};
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::json;
use std::collections::BTreeMap;
use std::panic::catch_unwind;

#[derive(Value)]
#[value(derive(Serialize, Deserialize))]
struct Server {
    db: Database,
    #[value(private, default)]
    admin: bool,
}

#[derive(Value)]
#[value(derive(Serialize, Deserialize))]
struct Database {
    #[value(range = 1..)]
    port: u8,
}

fn server(port: u8) -> Server {
    Server { db: Database { port }, admin: true }
}

/// Each entry point, on documents where state from another reading would show.
fn assert_entry_points_work() {
    let text = r#"{"db": {"port": 1}, "admin": true}"#;
    assert_eq!(load_text([("db.port", "1"), ("admin", "yes")]), Ok(server(1)));
    assert_eq!(load_json(text), Ok(server(1)));
    assert_eq!(load(json!(server(1))), Ok(server(1)));
    assert_eq!(patch_json(&server(1), r#"{"db": {"port": 2}}"#), Ok(server(2)));
    assert_eq!(problems(patch(&server(1), json!({ "admin": false }))), ["admin unknown"]);
    let both = load_json::<BTreeMap<String, Database>>(r#"{"a": {"port": 0}, "b": {}}"#);
    assert_eq!(problems(both), ["a.port range", "b.port missing"]);
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
struct Panics {}

impl<'de> Deserialize<'de> for Panics {
    fn deserialize<D: Deserializer<'de>>(_: D) -> Result<Self, D::Error> {
        panic!("on purpose")
    }
}

#[test]
fn a_panic_leaves_nothing_behind() {
    #[derive(Clone, Debug, PartialEq, Eq, Hash, Deserialize)]
    struct Dotted {
        #[serde(rename = "db.port")]
        port: u8,
    }
    #[derive(Value)]
    #[value(derive(Deserialize))]
    struct Flat {
        #[serde(flatten)]
        dotted: Dotted,
        #[serde(flatten)]
        panics: Panics,
    }
    #[derive(Value)]
    #[value(derive(Serialize, Deserialize))]
    enum Job {
        Run { server: Server, then: Option<Panics> },
    }
    #[derive(Value)]
    #[value(derive(Ord, Deserialize))]
    struct Key(#[value(secret)] Panics);

    let readings: [fn(); 4] = [
        || drop(load_text::<Flat>([("a", "1")])),
        || drop(load::<BTreeMap<Key, u8>>(json!({ "a": 1 }))),
        || drop(load_json::<(Vec<u8>, Panics)>(r#"[[], {}]"#)),
        || drop(patch_json(&Job::Run { server: server(1), then: None }, r#"{"Run": {"then": {}}}"#)),
    ];
    for reading in readings {
        assert!(catch_unwind(reading).is_err());
        assert_eq!(serde_json::from_value::<Server>(json!(server(1))).unwrap(), server(1));
        assert_entry_points_work();
    }
}

/// Uses every entry point while it is being read.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize)]
struct Busy(u8);

impl<'de> Deserialize<'de> for Busy {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        assert_entry_points_work();
        u8::deserialize(source).map(Self)
    }
}

#[derive(Value)]
#[value(derive(Deserialize))]
struct Outer {
    before: u8,
    busy: Busy,
    #[value(validate = |_| -> Result<(), Error> { assert_entry_points_work(); Ok(()) })]
    checked: u8,
    after: Server,
}

#[test]
fn a_reading_inside_another_disturbs_neither() {
    let expected = ["before type", "after.db.port range"];
    let document = json!({ "before": "x", "busy": 1, "checked": 1, "after": { "db": { "port": 0 } } });
    assert_eq!(problems(load::<Outer>(&document)), expected);
    assert_eq!(problems(load_json::<Outer>(&document.to_string())), expected);
    let pairs = [("before", "x"), ("busy", "1"), ("checked", "1"), ("after.db.port", "0")];
    assert_eq!(problems(load_text::<Outer>(pairs)), expected);
}

#[test]
fn a_reading_inside_a_patch_does_not_lift_its_guard() {
    let old = Outer { before: 0, busy: Busy(0), checked: 0, after: server(1) };
    let patched = patch_json(&old, r#"{"busy": 1, "checked": 1, "after": {"db": {"port": 2}}}"#);
    assert_eq!(patched, Ok(Outer { before: 0, busy: Busy(1), checked: 1, after: server(2) }));
    assert_eq!(problems(patch_json(&old, r#"{"busy": 1, "after": {"admin": false}}"#)), ["after.admin unknown"]);
}

#[test]
fn a_patch_says_when_it_refuses_a_reading_that_is_not_its_own() {
    fn embedded<'de, D: Deserializer<'de>>(source: D) -> Result<Server, D::Error> {
        serde_json::from_str(&String::deserialize(source)?).map_err(serde::de::Error::custom)
    }
    #[derive(Value)]
    #[value(derive(Deserialize))]
    struct Envelope {
        #[serde(deserialize_with = "embedded")]
        server: Server,
    }
    let document = json!({ "server": json!(server(2)).to_string() });
    assert_eq!(load(&document), Ok(Envelope::new(server(2))));
    let error = patch(&Envelope::new(server(1)), &document).unwrap_err();
    assert!(error.to_string().contains("not the patch's own"), "{error}");
}
