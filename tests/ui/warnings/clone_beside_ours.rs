#![deny(deprecated)]

use selfsame::Value;

#[derive(Value, Clone)]
struct User {
    name: String,
}

fn main() {}
