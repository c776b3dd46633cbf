#![deny(deprecated)]

use selfsame::Value;

#[derive(Value, PartialOrd)]
struct User {
    height: f64,
}

fn main() {}
