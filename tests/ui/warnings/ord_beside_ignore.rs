#![deny(deprecated)]

use selfsame::Value;

#[derive(Value, PartialOrd, Ord)]
struct User {
    #[value(ignore)]
    name: String,
}

fn main() {}
