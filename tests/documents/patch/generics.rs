//! `patch` asks no more of a type's parameters than its `Deserialize` and `Clone` do.

use selfsame::{Value, patch};
use serde::{Deserialize, Serialize};
use serde_json::json;
use std::collections::HashMap;

/// It has neither `PartialEq` nor `Debug`.
#[derive(Clone, Serialize, Deserialize)]
struct Bare(u8);

#[derive(Value)]
#[value(only(Clone), derive(Serialize, Deserialize))]
struct Guarded<T> {
    #[value(private)]
    hidden: T,
    shown: u8,
}

#[derive(Value)]
#[value(derive(Serialize, Deserialize))]
#[serde(from = "Parts<T>")]
struct Converted<T> {
    #[value(private)]
    hidden: T,
    shown: u8,
}

#[derive(Deserialize)]
struct Parts<T> {
    hidden: T,
    shown: u8,
}

impl<T> From<Parts<T>> for Converted<T> {
    fn from(Parts { hidden, shown }: Parts<T>) -> Self {
        Self { hidden, shown }
    }
}

#[test]
fn a_guarded_field_of_generic_type_needs_no_equality() {
    let old: Guarded<Bare> = serde_json::from_value(json!({ "hidden": 1, "shown": 2 })).unwrap();
    assert_eq!(json!(patch(&old, json!({ "shown": 3 })).unwrap()), json!({ "hidden": 1, "shown": 3 }));
    assert!(patch(&old, json!({ "hidden": 3 })).is_err());
}

#[test]
fn a_guarded_field_of_a_generic_type_that_is_read_through_another_needs_no_equality() {
    let old = Converted { hidden: Bare(1), shown: 2 };
    assert_eq!(json!(patch(&old, json!({ "shown": 3 })).unwrap()), json!({ "hidden": 1, "shown": 3 }));
    assert!(patch(&old, json!({ "hidden": 3 })).is_err());
}

#[derive(Value)]
#[value(extendable, derive(Serialize))]
struct Base<'a, T> {
    name: &'a str,
    first: T,
}

#[derive(Value)]
#[value(derive(Serialize))]
struct Extended<'a, T> {
    #[value(flatten)]
    base: Base<'a, T>,
    #[value(rest)]
    others: HashMap<String, T>,
}

#[test]
fn a_generic_type_writes_what_it_flattens_beside_its_rest() {
    let value = Extended::builder().name("a").first(1).build().with_entry("second", 2).unwrap();
    assert_eq!(json!(value), json!({ "name": "a", "first": 1, "second": 2 }));
}
