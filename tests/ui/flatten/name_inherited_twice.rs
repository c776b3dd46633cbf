use selfsame::Value;

#[derive(Value)]
#[value(extendable)]
struct Person {
    name: String,
    #[value(default = 21)]
    age: u8,
}

#[derive(Value)]
#[value(extendable)]
struct Pet {
    name: String,
}

#[derive(Value)]
struct Author {
    #[value(flatten)]
    person: Person,
    #[value(flatten)]
    pet: Pet,
}

fn main() {}
