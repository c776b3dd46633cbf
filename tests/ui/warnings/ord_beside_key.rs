#![deny(deprecated)]

use selfsame::Value;

#[derive(Value, PartialOrd, Ord)]
struct User {
    #[value(key = str::to_lowercase)]
    name: String,
}

fn main() {}
