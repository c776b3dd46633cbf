#[derive(selfsame::Value)]
#[value(derive(sqlx::Type))]
struct Point {
    x: i32,
    y: i32,
}

fn main() {}
