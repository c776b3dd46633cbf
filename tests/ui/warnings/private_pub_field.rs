#![deny(deprecated)]

use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(private)]
    pub name: String,
}

fn main() {}
