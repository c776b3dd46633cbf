#![deny(deprecated)]

use selfsame::Value;

#[derive(Value, serde::Serialize)]
#[value(extendable)]
struct Person {
    age: u8,
}

#[derive(Value, serde::Serialize)]
struct User {
    #[value(flatten)]
    person: Person,
}

fn main() {}
