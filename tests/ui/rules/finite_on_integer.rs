use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(finite)]
    age: u8,
}

fn main() {}
