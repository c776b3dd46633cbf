#![deny(deprecated)]

use selfsame::Value;

#[derive(Value, PartialOrd)]
#[value(skip(Eq))]
struct Metres(f64);

fn main() {}
