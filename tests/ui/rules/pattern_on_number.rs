use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(pattern = "[0-9]+")]
    age: u8,
}

fn main() {}
