//! How the cost of a patch grows with its keys. The old value grows alike, so a linear cost gives a ratio of 10.

use crate::harness::{Case, Contender, case, contender};
use selfsame::{Value, patch_json};
use serde::{Deserialize, Serialize};
use serde_json::{Value as Json, json};
use std::collections::HashMap;

const FEW: usize = 400;
const MANY: usize = 10 * FEW;

type Counts = HashMap<String, u32>;

#[derive(Clone, Serialize, Deserialize)]
struct ForeignStruct {
    counts: Counts,
}

#[derive(Clone, Serialize, Deserialize)]
enum ForeignEnum {
    Counts(Counts),
}

/// Each place that can hold the keys. A case fills one of them.
#[derive(Value)]
#[value(only(Clone), derive(Serialize, Deserialize))]
struct Page {
    any: Option<Json>,
    map: Option<Counts>,
    foreign_struct: Option<ForeignStruct>,
    foreign_enum: Option<ForeignEnum>,
    #[value(rest)]
    rest: HashMap<String, u32>,
}

/// Makes a document with the keys in one place.
type Place = fn(Json) -> Json;

const PLACES: [(&str, Place); 5] = [
    ("a `serde_json::Value`", |keys| json!({ "any": keys })),
    ("a `HashMap`", |keys| json!({ "map": keys })),
    ("`rest`", |keys| keys),
    ("a map in a foreign struct", |keys| json!({ "foreign_struct": { "counts": keys } })),
    ("a map in a foreign enum", |keys| json!({ "foreign_enum": { "Counts": keys } })),
];

/// The keys have one length, so that ten times the keys are ten times the text.
fn keys(prefix: &str, count: usize, value: u32) -> impl Iterator<Item = (String, Json)> {
    (0..count).map(move |number| (format!("{prefix}{number:05}"), json!(value)))
}

fn patching(name: &'static str, place: Place, prefix: &str, count: usize) -> Contender {
    let page = |keys| serde_json::from_value::<Page>(place(keys)).unwrap();
    let old = page(keys("old", count, 1).collect());
    let change = place(keys(prefix, count, 2).collect()).to_string();
    let expected = page(keys("old", count, 1).chain(keys(prefix, count, 2)).collect());
    assert_eq!(json!(patch_json(&old, &change).unwrap()), json!(expected));
    contender(name, move || patch_json(&old, &change).unwrap())
}

pub fn cases() -> Vec<Case> {
    let mut cases = Vec::new();
    for (name, place) in PLACES {
        for prefix in ["new", "old"] {
            let contenders = [patching("", place, prefix, MANY), patching("a tenth of the keys", place, prefix, FEW)];
            cases.push(Case { runs: 1, ..case(format!("patch of {MANY} {prefix} keys into {name}"), contenders) });
        }
    }
    cases
}
