use selfsame::Value;

#[derive(Value)]
struct Link(#[value(url)] String);

fn main() {}
