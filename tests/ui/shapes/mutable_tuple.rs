use selfsame::Value;

#[derive(Value)]
#[value(mutable)]
struct Point(u8, u8);

fn main() {}
