#![deny(deprecated)]

use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(secret)]
    name: String,
    #[value(derived = |name| name.to_uppercase())]
    shout: String,
}

fn main() {}
