#![deny(deprecated)]

use selfsame::Value;

#[derive(Value, schemars::JsonSchema)]
#[value(derive(Deserialize))]
struct Line {
    #[value(default = 1)]
    quantity: u32,
    #[value(derived = |quantity| quantity * 2)]
    total: u32,
}

fn main() {}
