use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(coerce(parse, try_into))]
    age: u8,
}

fn main() {}
