use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(derived = 1)]
    age: u8,
}

fn main() {}
