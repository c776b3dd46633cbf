use selfsame::Value;

#[derive(Value)]
struct Person {
    name: String,
}

#[derive(Value)]
struct Author {
    #[value(flatten)]
    person: Person,
}

fn main() {}
