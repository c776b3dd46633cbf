#[derive(selfsame::Value)]
#[value(derive(Arbitrary))]
struct Id(u8);

fn main() {}
