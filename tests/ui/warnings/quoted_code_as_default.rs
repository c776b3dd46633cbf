#![deny(deprecated)]

use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(coerce, default = "String::new()")]
    name: String,
}

fn main() {}
