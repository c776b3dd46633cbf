use selfsame::Value;

#[derive(Value)]
#[value(derive(Parts))]
struct Point(u8, u8);

fn main() {}
