#[derive(selfsame::Value)]
#[value(derive(ToSchema))]
struct Id(u8);

fn main() {}
