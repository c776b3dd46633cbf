#[derive(selfsame::Value)]
#[value(extendable)]
struct Person {
    #[value(default)]
    age: u8,
}

#[derive(selfsame::Value)]
#[value(skip(serde_defaults))]
struct User {
    #[value(flatten)]
    person: Person,
}

fn main() {}
