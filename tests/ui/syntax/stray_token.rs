use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(default: 1)]
    age: u8,
}

fn main() {}
