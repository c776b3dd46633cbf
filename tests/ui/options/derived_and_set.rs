use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(derived = || 1, mutable)]
    age: u8,
}

fn main() {}
