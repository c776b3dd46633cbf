use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(coerce = |years| years)]
    age: u8,
}

fn main() {}
