#[derive(selfsame::Value)]
#[value(extendable, skip(Debug))]
struct Person {
    age: u8,
}

#[derive(selfsame::Value)]
#[value(builder(derive(Debug)))]
struct User {
    #[value(flatten)]
    person: Person,
}

fn main() {}
