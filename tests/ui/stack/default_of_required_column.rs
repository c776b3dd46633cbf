#[derive(selfsame::Value)]
#[value(derive(sqlx::FromRow))]
struct User {
    #[value(required)]
    #[sqlx(default)]
    age: Option<u8>,
}

fn main() {}
