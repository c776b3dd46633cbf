use selfsame::Value;

#[derive(Value)]
#[value(extendable)]
struct Point(u8, u8);

fn main() {}
