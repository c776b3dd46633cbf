#![deny(deprecated)]

use selfsame::Value;

#[derive(Value)]
#[value(derive(Serialize))]
struct Order {
    count: u32,
    #[serde(skip_deserializing)]
    #[value(derived = |count| count * 2)]
    total: u32,
}

fn main() {}
