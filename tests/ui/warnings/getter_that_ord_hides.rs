#![deny(deprecated)]

use selfsame::Value;

#[derive(Value)]
#[value(derive(Ord))]
struct User {
    max: u8,
}

fn main() {}
