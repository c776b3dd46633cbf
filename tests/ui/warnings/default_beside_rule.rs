#![deny(deprecated)]

use selfsame::Value;

#[derive(Value, Default)]
struct User {
    #[value(range = 18..)]
    age: u8,
}

fn main() {}
