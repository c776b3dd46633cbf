#![deny(deprecated)]

use selfsame::Value;

#[derive(Value, clap::Parser)]
struct User {
    #[selfsame(range = 18..)]
    age: u8,
}

fn main() {}
