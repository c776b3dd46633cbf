#[derive(selfsame::Value)]
#[value(derive(sqlx::FromRow))]
struct User {
    #[sqlx(renam = "user_id")]
    id: i64,
}

fn main() {}
