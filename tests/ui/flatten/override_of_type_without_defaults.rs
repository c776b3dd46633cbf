use selfsame::Value;

#[derive(Value)]
#[value(extendable)]
struct Person {
    name: String,
}

#[derive(Value)]
struct Author {
    #[value(flatten(default(age = 30)))]
    person: Person,
}

fn main() {}
