use selfsame::Value;

#[derive(Value)]
#[value(extendable)]
struct Person {
    name: String,
    #[value(default = 21)]
    age: u8,
}

type Human = Person;

#[derive(Value)]
struct Author {
    #[value(flatten)]
    person: Human,
}

fn main() {}
