#[derive(selfsame::Value)]
#[value(derive(FromRow))]
struct User {
    id: i64,
}

fn main() {}
