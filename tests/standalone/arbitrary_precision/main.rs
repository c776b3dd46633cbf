//! Any crate in a user's build can turn on serde_json's `arbitrary_precision`, which makes a number
//! look like a map.

use selfsame::{Error, Value, load, load_with};
use serde_json::{Deserializer, Number};
use std::collections::BTreeMap;

#[derive(Value)]
#[value(default, derive(Deserialize))]
struct Price {
    amount: f64,
    count: i8,
    exact: Option<Number>,
    inner: Option<Box<Price>>,
    tags: BTreeMap<String, String>,
}

fn readings(text: &str) -> [Result<Price, Error>; 2] {
    [load(&mut Deserializer::from_str(text)), load_with(|pass| pass.read(&mut Deserializer::from_str(text)))]
}

#[test]
fn numbers_are_read_as_deserialize_reads_them() {
    let sevenths = (1..200).map(|at| (f64::from(at) / 7.0).to_string());
    let others = ["1.5", "-0", "7", "1e300", "1e999", "2.2250738585072014e-308", "123456789012345678901234567890"];
    for number in sevenths.chain(others.map(String::from)) {
        for key in ["amount", "count", "exact", "inner", "tags", "ignored"] {
            let text = format!(r#"{{"{key}": {number}}}"#);
            for price in readings(&text) {
                assert_eq!(price.ok(), serde_json::from_str(&text).ok(), "{text}");
            }
            let tree: serde_json::Value = serde_json::from_str(&text).unwrap();
            assert_eq!(load::<Price>(&tree).ok(), serde_json::from_value(tree).ok(), "{text}");
        }
    }
}

#[test]
fn a_number_is_not_reported_as_a_map() {
    for result in readings(r#"{"count": 1.5, "amount": 2.5, "inner": 3.5}"#) {
        let error = format!("{:#}", result.unwrap_err());
        assert_eq!(error, "count: must be an integer from -128 to 127\ninner: must be a map of fields");
    }
}
