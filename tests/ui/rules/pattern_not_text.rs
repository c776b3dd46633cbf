use selfsame::Value;

const PATTERN: u8 = 1;

#[derive(Value)]
struct User {
    #[value(pattern = PATTERN)]
    age: String,
}

fn main() {}
