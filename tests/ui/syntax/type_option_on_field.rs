use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(fallible)]
    age: u8,
}

fn main() {}
