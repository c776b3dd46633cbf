#![deny(deprecated)]

use selfsame::Value;

#[derive(Value, serde::Serialize)]
struct User {
    #[value(derived = || 1)]
    version: u8,
}

fn main() {}
