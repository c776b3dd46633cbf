#![deny(deprecated)]

use selfsame::Value;

#[derive(Value, Clone)]
#[value(only(Clone))]
struct Id(u8);

fn main() {}
