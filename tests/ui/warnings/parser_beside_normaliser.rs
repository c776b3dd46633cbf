#![deny(deprecated)]

use selfsame::Value;

#[derive(Value, clap::Parser)]
struct User {
    #[selfsame(normalize(trim))]
    name: String,
}

fn main() {}
