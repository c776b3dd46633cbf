#![deny(deprecated)]

use selfsame::Value;

#[cfg_attr(not(windows), derive(serde::Deserialize))]
#[cfg_attr(windows, derive(serde::Deserialize))]
#[derive(Value)]
struct User {
    #[value(range = 18..)]
    age: u8,
}

fn main() {}
