//! `null` in a patch, and old values that serialize as `null` without being `None`.

use crate::support::problems;
use selfsame::{Value, patch};
use serde::{Deserialize, Serialize};
use serde_json::{Value as Json, json};
use std::collections::BTreeMap;

#[test]
fn null_clears_a_required_option() {
    #[derive(Value)]
    #[value(derive(Deserialize))]
    struct Ticket {
        #[value(required)]
        assignee: Option<u8>,
        #[value(required)]
        parent: Option<Box<Ticket>>,
        title: String,
    }
    let ticket =
        |assignee, parent: Option<Ticket>| Ticket { assignee, parent: parent.map(Box::new), title: "a".into() };
    let old = ticket(Some(1), Some(ticket(Some(2), None)));
    assert_eq!(patch(&old, json!({ "assignee": null, "parent": null })), Ok(ticket(None, None)));
    assert_eq!(patch(&old, json!({ "parent": { "assignee": null } })), Ok(ticket(Some(1), Some(ticket(None, None)))));
    assert_eq!(problems(patch(&old, json!({ "title": null }))), ["title missing"]);
}

#[test]
fn a_new_value_must_still_name_its_required_option() {
    #[derive(Value)]
    #[value(derive(Deserialize))]
    struct Seat {
        #[value(required)]
        holder: Option<u8>,
    }
    #[derive(Value)]
    #[value(derive(Deserialize))]
    struct Row {
        seat: Option<Seat>,
    }
    assert_eq!(problems(patch(&Row::new(), json!({ "seat": {} }))), ["seat.holder missing"]);
    assert_eq!(patch(&Row::new(), json!({ "seat": { "holder": null } })).unwrap().seat(), Some(&Seat { holder: None }));
}

/// Parts that JSON cannot tell from `None`.
type Blanks = (Option<Option<u8>>, Option<Json>, Option<()>, Vec<Option<Option<u8>>>);

fn blanks() -> Blanks {
    (Some(None), Some(Json::Null), Some(()), vec![None, Some(None)])
}

#[test]
fn an_enum_keeps_some_none_in_every_representation() {
    macro_rules! keeps {
        ($(#[$form:meta])? { $($patch:tt)* }) => {{
            #[derive(Value)]
            #[value(derive(Serialize, Deserialize))]
            $(#[$form])?
            enum Edit {
                Rename { to: String, due: Option<Option<u8>>, note: Option<Json> },
            }
            let edit = |to: &str| Edit::Rename { to: to.into(), due: Some(None), note: Some(Json::Null) };
            assert_eq!(patch(&edit("a"), json!({ $($patch)* })), Ok(edit("b")));
        }};
    }
    keeps!({ "Rename": { "to": "b" } });
    keeps!(#[serde(tag = "t")] { "to": "b" });
    keeps!(#[serde(tag = "t", content = "c")] { "c": { "to": "b" } });
    keeps!(#[serde(untagged)] { "to": "b" });
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
struct Foreign {
    count: u8,
    due: Option<Option<u8>>,
    blanks: Blanks,
}

#[derive(Value)]
#[value(derive(Deserialize))]
struct Record {
    foreign: Foreign,
    #[value(rest)]
    rest: BTreeMap<String, Option<Json>>,
}

fn record(count: u8, due: Option<Option<u8>>) -> Record {
    let rest = [("some".into(), Some(Json::Null)), ("none".into(), None), ("count".into(), Some(json!(count)))];
    Record { foreign: Foreign { count, due, blanks: blanks() }, rest: rest.into() }
}

#[test]
fn a_foreign_struct_and_rest_keep_what_serializes_as_null() {
    let patched = patch(&record(1, Some(None)), json!({ "foreign": { "count": 2 }, "count": 2 }));
    assert_eq!(patched, Ok(record(2, Some(None))));
}

#[test]
fn some_none_gives_way_when_it_is_named() {
    let old = record(1, Some(None));
    assert_eq!(patch(&old, json!({ "foreign": { "due": null } })), Ok(record(1, None)));
    assert_eq!(patch(&old, json!({ "foreign": { "due": 3 } })), Ok(record(1, Some(Some(3)))));
}
