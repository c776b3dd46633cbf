#[derive(selfsame::Value)]
struct Code(#[value(pattern = "[a-z]+")] String);

fn main() {}
