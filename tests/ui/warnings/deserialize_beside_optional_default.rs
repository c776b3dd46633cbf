#![deny(deprecated)]

use selfsame::Value;

#[derive(Value, serde::Deserialize)]
struct User {
    #[value(default = 18)]
    age: Option<u8>,
}

fn main() {}
