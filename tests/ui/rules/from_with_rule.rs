use selfsame::Value;

#[derive(Value)]
#[value(derive(From))]
struct Percent(#[value(range = ..=100)] u8);

fn main() {}
