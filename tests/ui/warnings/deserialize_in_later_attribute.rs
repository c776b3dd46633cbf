#![deny(deprecated)]

use selfsame::Value;

#[derive(Value)]
#[derive(serde::Deserialize)]
struct User {
    #[value(range = 18..)]
    age: u8,
}

fn main() {}
