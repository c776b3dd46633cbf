use selfsame::Value;

#[derive(Value)]
struct Point(#[value(rename = x)] u8, #[value(rename = x)] u8);

fn main() {}
