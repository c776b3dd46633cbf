#[derive(selfsame::Value)]
#[value(extendable)]
struct Person {
    age: u8,
}

#[derive(selfsame::Value)]
#[value(derive(sqlx::FromRow))]
struct User {
    #[value(flatten)]
    person: Person,
}

fn main() {}
