use selfsame::Value;

#[derive(Value)]
#[value(extendable)]
struct Person {
    #[value(private)]
    token: u8,
}

#[derive(Value)]
struct Author {
    #[value(flatten)]
    person: Person,
}

fn main() {
    Author::new(1).token();
}
