#![deny(deprecated)]

use selfsame::Value;

#[derive(serde::Deserialize)]
#[derive(Value)]
struct User {
    #[value(range = 18..)]
    age: u8,
}

fn main() {}
