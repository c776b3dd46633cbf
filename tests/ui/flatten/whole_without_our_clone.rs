#[derive(selfsame::Value)]
#[value(extendable, only(builder))]
struct Person {
    age: u8,
}

#[derive(selfsame::Value)]
#[value(only(builder))]
struct User {
    #[value(flatten(whole))]
    person: Person,
}

fn main() {}
