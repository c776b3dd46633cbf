#![deny(deprecated)]

use selfsame::Value;

#[derive(Value, serde::Deserialize)]
struct User {
    #[value(secret)]
    name: String,
}

fn main() {}
