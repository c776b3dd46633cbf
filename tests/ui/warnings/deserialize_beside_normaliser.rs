#![deny(deprecated)]

use selfsame::Value;

#[derive(Value, serde::Deserialize)]
struct User {
    #[value(normalize(trim))]
    name: String,
}

fn main() {}
