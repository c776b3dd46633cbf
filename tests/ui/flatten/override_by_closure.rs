use selfsame::Value;

#[derive(Value)]
#[value(extendable)]
struct Person {
    name: String,
    #[value(default = 21)]
    age: u8,
}

#[derive(Value)]
struct Author {
    #[value(flatten(default(age = |name| 30)))]
    person: Person,
}

fn main() {}
