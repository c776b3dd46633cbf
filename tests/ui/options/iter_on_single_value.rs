use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(coerce(iter))]
    age: u8,
}

fn main() {}
