#![deny(deprecated)]

use selfsame::Value;

#[derive(Value, serde::Serialize, serde::Deserialize)]
struct User {
    #[value(rest)]
    more: std::collections::BTreeMap<String, u8>,
}

fn main() {}
