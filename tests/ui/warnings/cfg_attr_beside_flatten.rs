#![deny(deprecated)]

use selfsame::Value;

#[derive(Value, serde::Serialize)]
#[value(extendable)]
struct Person {
    age: u8,
}

#[cfg_attr(all(), derive(serde::Serialize))]
#[cfg_attr(any(), derive(serde::Deserialize))]
#[derive(Value)]
struct Author {
    #[value(flatten)]
    person: Person,
}

fn main() {}
