use selfsame::Value;

#[derive(Value)]
#[value(extendable)]
struct Person {
    name: String,
    #[value(default = 21)]
    age: u8,
}

#[derive(Value)]
#[value(derive(Serialize))]
struct Author {
    #[value(flatten)]
    person: Person,
}

fn main() {}
