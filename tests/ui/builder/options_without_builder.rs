#[derive(selfsame::Value)]
#[value(builder(dynamic))]
struct Id(u8);

fn main() {}
