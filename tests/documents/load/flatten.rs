//! The keys and the paths of fields with `#[serde(flatten)]`.

use crate::formats::format::{Format, Json, MessagePack, Postcard, Ron};
use crate::support::problems;
use selfsame::Value;
use std::collections::BTreeMap;

#[test]
fn keys_are_borrowed() {
    #[derive(Value)]
    #[value(derive(Deserialize))]
    struct Item<'a> {
        id: u8,
        #[serde(borrow, flatten)]
        more: BTreeMap<&'a str, u8>,
    }
    let text = r#"{"id": 1, "a": 2}"#;
    for item in [Json::deserialize::<Item>(text), Json::load(text), Json::load_with(text)] {
        assert_eq!(item.unwrap().more()["a"], 2);
    }
}

#[test]
fn keys_that_are_not_text_stay_what_they_are() {
    #[derive(Value)]
    #[value(derive(Serialize, Deserialize))]
    struct Item {
        id: u8,
        #[serde(flatten)]
        more: BTreeMap<i8, u8>,
    }
    let item = Item::new(1, BTreeMap::from([(-1, 2), (0, 3)]));
    let bytes = MessagePack::write(&item).unwrap();
    for read in [MessagePack::deserialize(&bytes), MessagePack::load(&bytes), MessagePack::load_with(&bytes)] {
        assert_eq!(read.as_ref(), Ok(&item));
    }
}

#[test]
fn every_flattened_field_reports_with_whole_paths() {
    #[derive(Clone, Debug, PartialEq, Eq, Hash, serde::Deserialize)]
    struct Foreign {
        sizes: Vec<u8>,
    }
    #[derive(Value)]
    #[value(derive(Deserialize))]
    struct Item {
        id: u8,
        #[serde(flatten)]
        foreign: Foreign,
        #[serde(flatten)]
        more: BTreeMap<String, Vec<bool>>,
    }
    let text = r#"{"id": "x", "sizes": [1, "x", -1], "a": [1], "b": [true, 2]}"#;
    let expected = ["id type", "a[0] type", "b[1] type", "sizes[1] type", "sizes[2] type"];
    for result in [Json::load::<Item>(text), Json::load_with(text)] {
        let mut found = problems(result);
        found[1..].sort();
        assert_eq!(found, expected);
    }
}

#[test]
fn an_option_under_another_name_still_flattens() {
    type Maybe = Option<BTreeMap<String, u8>>;
    #[derive(Value)]
    #[value(derive(Deserialize))]
    struct Item {
        #[serde(flatten)]
        more: Maybe,
    }
    assert_eq!(Json::load::<Item>(r#"{"a": 1}"#), Ok(Item::new(Some(BTreeMap::from([("a".into(), 1)])))));
}

/// Serde's derive writes a struct here. Stored maps must stay readable, and RON and postcard tell the two apart.
#[test]
fn a_skipped_field_still_makes_a_map_which_reads_back() {
    #[derive(Value)]
    #[value(derive(Serialize, Deserialize))]
    struct Item {
        id: u8,
        #[serde(flatten, skip)]
        more: BTreeMap<String, u8>,
        #[serde(flatten, skip_serializing)]
        unwritten: BTreeMap<String, u8>,
    }
    #[track_caller]
    fn is_stored_as<F: Format>(bytes: &[u8]) {
        let item = Item::new(7, BTreeMap::new(), BTreeMap::new());
        assert_eq!(F::write(&item).unwrap(), bytes);
        for read in [F::deserialize(bytes), F::load(bytes), F::load_with(bytes)] {
            assert_eq!(read.as_ref(), Ok(&item));
        }
    }
    is_stored_as::<Json>(br#"{"id":7}"#);
    is_stored_as::<Ron>(br#"{"id":7}"#);
    is_stored_as::<MessagePack>(b"\x81\xa2id\x07");
    is_stored_as::<Postcard>(b"\x01\x02id\x07");
}
