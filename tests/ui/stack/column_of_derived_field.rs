#[derive(selfsame::Value)]
#[value(derive(sqlx::FromRow))]
struct User {
    age: u8,
    #[value(derived = |age| *age >= 18)]
    #[sqlx(rename = "adult")]
    is_adult: bool,
}

fn main() {}
