#![deny(deprecated)]

use selfsame::Value;

#[derive(Value, Debug)]
#[value(skip(Debug))]
struct User {
    #[value(secret)]
    name: String,
}

fn main() {}
