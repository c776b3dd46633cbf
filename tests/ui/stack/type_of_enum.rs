#[derive(selfsame::Value)]
#[value(derive(sqlx::Type))]
enum Side {
    Left,
}

fn main() {}
