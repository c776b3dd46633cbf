#![deny(deprecated)]

#[derive(selfsame::Value, sqlx::Type)]
#[sqlx(transparent)]
struct Email(#[value(email)] String);

#[derive(selfsame::Value, sqlx::FromRow)]
struct Customer {
    #[value(range = 18..)]
    age: i16,
}

fn main() {}
