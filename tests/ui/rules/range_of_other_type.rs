use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(range = 1.0..=2.0)]
    age: u8,
}

fn main() {}
