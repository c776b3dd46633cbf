use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(length = 1..=5)]
    age: u8,
}

fn main() {}
