use selfsame::Value;

#[derive(Value)]
struct Point(#[value(get(ref))] u8, u8);

fn main() {}
