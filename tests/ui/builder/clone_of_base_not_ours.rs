#[derive(selfsame::Value)]
#[value(extendable, only(builder))]
struct Person {
    age: u8,
}

#[derive(selfsame::Value)]
#[value(only(builder), builder(derive(Clone)))]
struct User {
    #[value(flatten)]
    person: Person,
}

fn main() {}
