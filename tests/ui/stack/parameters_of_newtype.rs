#[derive(selfsame::Value)]
#[value(derive(IntoParams))]
struct Id(i64);

fn main() {}
