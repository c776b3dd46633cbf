use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(normalize(trim))]
    age: u8,
}

fn main() {}
