#[derive(selfsame::Value)]
#[value(derive(JsonSchema))]
struct Id(u8);

fn main() {}
