use crate::support::{for_all, load_json, problems};
use proptest::prelude::any;
use selfsame::{Reflect, Value};
use serde_json::json;
use std::borrow::Cow;
use std::collections::BTreeMap;

#[derive(Value)]
#[value(derive(Serialize, Deserialize, Arbitrary))]
struct Row {
    #[value(coerce = |n: u8| n.to_string(), length = 1..9, normalize(trim))]
    name: String,
    #[value(default = 5, range = -9..=9, alias = n)]
    count: i64,
    #[value(range = 0.0..1.0)]
    share: Option<f64>,
    #[value(private)]
    flag: bool,
    #[value(secret)]
    pin: Pin,
    #[value(derived = |count| count * 2)]
    double: i64,
    kind: Kind,
}

#[derive(Value)]
#[value(derive(Serialize, Deserialize, Arbitrary))]
struct Pin(#[value(secret, range = 1000..=9999)] u16);

#[derive(Value)]
#[value(derive(Serialize, Deserialize, Arbitrary))]
enum Kind {
    Small,
    Large,
}

#[test]
fn each_format_round_trips() {
    for_all(300, any::<Row>(), |row| {
        let (json, toml) = (serde_json::to_string(&row).unwrap(), toml::to_string(&row).unwrap());
        let mut writer = csv::Writer::from_writer(Vec::new());
        writer.serialize(&row).unwrap();
        let csv = writer.into_inner().unwrap();
        let mut reader = csv::Reader::from_reader(&csv[..]);
        let (headers, record) = (reader.headers().unwrap().clone(), reader.records().next().unwrap().unwrap());
        let read: [Row; 7] = [
            serde_json::from_str(&json).unwrap(),
            load_json(&json).unwrap(),
            toml::from_str(&toml).unwrap(),
            selfsame::load(toml::Deserializer::parse(&toml).unwrap()).unwrap(),
            record.deserialize(Some(&headers)).unwrap(),
            selfsame::load_text(headers.iter().zip(&record)).unwrap(),
            postcard::from_bytes(&postcard::to_allocvec(&row).unwrap()).unwrap(),
        ];
        read.iter().for_each(|read| assert_eq!(read, &row));
    });
}

/// What users have stored must open in every later release: these bytes never change.
#[test]
fn the_stored_form_is_stable() {
    let row = Row::new(12, true, Pin(1234), Kind::Large).unwrap();
    let text = r#"{"name":"12","count":5,"share":null,"flag":true,"pin":1234,"kind":"Large"}"#;
    let bytes = [2, b'1', b'2', 10, 0, 1, 0xd2, 9, 1];
    assert_eq!(
        (serde_json::to_string(&row).unwrap().as_str(), &postcard::to_allocvec(&row).unwrap()[..]),
        (text, &bytes[..])
    );
    assert_eq!(
        (serde_json::from_str::<Row>(text).unwrap(), postcard::from_bytes::<Row>(&bytes).unwrap()),
        (row.clone(), row)
    );
}

#[test]
fn deserializing_passes_the_gate() {
    let read = |document| serde_json::from_value::<Row>(document).map_err(|error| error.to_string());
    let row = read(json!({ "name": " a ", "flag": false, "pin": 1000, "kind": "Small", "double": 0 })).unwrap();
    assert_eq!((row.name(), row.count(), row.double()), ("a", 5, 10));
    let refused = read(json!({ "name": "", "n": 10, "flag": false, "pin": 1000, "kind": "Small" }));
    assert_eq!(refused.unwrap_err(), "invalid Row: name: must not be empty; n: must be at most 9");
    assert!(postcard::from_bytes::<Pin>(&[1]).is_err());
}

#[test]
fn a_secret_of_the_wrong_type_is_not_quoted() {
    let errors = [
        serde_json::from_str::<Row>(r#"{"pin":"hunter2"}"#).unwrap_err().to_string(),
        serde_json::from_str::<Pin>(r#""hunter2""#).unwrap_err().to_string(),
        serde_json::from_str::<base::Key>(r#"{"Given":20202}"#).unwrap_err().to_string(),
    ];
    assert!(errors.iter().all(|error| !error.contains("hunter2") && !error.contains("20202")), "{errors:?}");
}

#[test]
fn borrowed_fields_borrow() {
    #[derive(Value)]
    #[value(derive(Serialize, Deserialize))]
    struct View<'a, 'b> {
        #[value(length = 1..)]
        plain: &'a str,
        #[serde(borrow)]
        cow: Cow<'b, str>,
        #[serde(borrow)]
        word: Option<Word<'a>>,
    }
    #[derive(Value)]
    #[value(derive(Serialize, Deserialize))]
    enum Word<'a> {
        Text(&'a str),
    }
    let text = String::from(r#"{"plain":"a","cow":"b","word":{"Text":"c"}}"#);
    for view in [serde_json::from_str::<View>(&text).unwrap(), load_json(&text).unwrap()] {
        assert!(
            text.as_bytes().as_ptr_range().contains(&view.plain().as_ptr()) && matches!(view.cow(), Cow::Borrowed("b"))
        );
    }
}

#[test]
fn a_field_with_a_custom_reader_may_still_be_left_out() {
    fn doubled<'de, D: serde::Deserializer<'de>>(source: D) -> Result<Option<u8>, D::Error> {
        serde::Deserialize::deserialize(source).map(|n: u8| Some(n * 2))
    }
    #[derive(Value)]
    #[value(derive(Deserialize))]
    struct Custom {
        #[serde(deserialize_with = "doubled")]
        a: Option<u8>,
        #[serde(deserialize_with = "doubled")]
        #[value(default = 1, range = ..9)]
        b: Option<u8>,
        #[value(required)]
        c: Option<u8>,
    }
    assert_eq!(load_json(r#"{"c":null}"#), Custom::new(None));
    assert_eq!(problems(load_json::<Custom>(r#"{"a":1,"b":5}"#)), ["b range", "c missing"]);
}

#[test]
fn bounds_follow_the_fields_here_too() {
    struct Opaque;
    #[derive(Value)]
    #[value(derive(Serialize, Deserialize))]
    struct Id<T>(u8, std::marker::PhantomData<T>);
    #[derive(Value)]
    #[value(derive(Serialize, Deserialize))]
    enum Tree<T, U> {
        Leaf(T, Id<U>),
        Branch(Vec<Self>),
    }
    #[derive(Value)]
    #[value(derive(Serialize, Deserialize))]
    struct Forest<T, U> {
        trees: Vec<Tree<T, U>>,
        next: Option<Box<Self>>,
    }
    let forest: Forest<u8, Opaque> = Forest::new(vec![Tree::Branch(vec![Tree::Leaf(1, Id::new(2))])]);
    assert_eq!(load_json(&serde_json::to_string(&forest).unwrap()), Ok(forest));
}

#[derive(Value)]
#[value(extendable, derive(Serialize, Deserialize, Reflect))]
struct Record {
    #[value(alias = key)]
    id: u8,
    #[value(rest)]
    extra: BTreeMap<String, u8>,
    #[value(derived = |extra| extra.len())]
    size: usize,
}

#[test]
fn rest_holds_the_keys_that_no_field_claims() {
    let record: Record = serde_json::from_str(r#"{"b":2,"id":1,"size":9}"#).unwrap();
    let record = record.with_entry("a", 3).unwrap();
    assert_eq!(serde_json::to_string(&record).unwrap(), r#"{"id":1,"a":3,"b":2}"#);
    assert_eq!(postcard::from_bytes::<Record>(&postcard::to_allocvec(&record).unwrap()).unwrap(), record);
    assert_eq!(record.fields().map(|(name, _)| name).collect::<Vec<_>>(), ["id", "a", "b", "size"]);
    assert_eq!(
        Record::new(1).diff(&Record::new(1).with_entry("x", 1).unwrap()).to_string(),
        "x: (absent) -> 1\nsize: 0 -> 1"
    );
    for taken in ["a", "id", "key", "size"] {
        assert_eq!(problems(record.with_entry(taken, 0)), [format!("{taken} duplicate")]);
    }
    assert_eq!(
        problems(load_json::<Record>(r#"{"x":"a","y":1,"y":2,"z":-1}"#)),
        ["id missing", "x type", "y duplicate", "z type"]
    );
    assert!(serde_json::from_str::<Record>(r#"{"id":1,"y":1,"y":2}"#).is_err());
}

#[test]
fn rest_carries_over_to_a_type_that_flattens() {
    #[derive(Value)]
    #[value(derive(Serialize, Deserialize))]
    struct Outer {
        #[value(flatten)]
        record: Record,
        own: u8,
    }
    let outer: Outer = load_json(r#"{"id":1,"own":2,"x":3}"#).unwrap();
    assert_eq!(outer, Outer::new(1, 2).with_entry("x", 3).unwrap());
    assert_eq!(problems(outer.with_entry("own", 0)), ["own duplicate"]);
    let patched = selfsame::patch(&outer, json!({ "x": null, "y": 4 })).unwrap();
    assert_eq!(serde_json::to_string(&patched).unwrap(), r#"{"id":1,"y":4,"own":2}"#);
}
