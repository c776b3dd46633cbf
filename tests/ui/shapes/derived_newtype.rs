use selfsame::Value;

#[derive(Value)]
struct Id(#[value(derived = || 1)] u8);

fn main() {}
