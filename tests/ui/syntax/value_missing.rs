use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(key)]
    age: u8,
}

fn main() {}
