use selfsame::Value;

#[derive(Value)]
struct Tags(#[value(item = tag)] Vec<u8>);

fn main() {}
