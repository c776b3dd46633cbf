#[derive(selfsame::Value)]
#[value(derive(sqlx::Type))]
struct Id(u8);

fn main() {}
