use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(range = 10..=1)]
    age: u8,
}

fn main() {}
