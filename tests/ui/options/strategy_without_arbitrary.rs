use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(strategy = 0..9_u8)]
    age: u8,
}

fn main() {}
