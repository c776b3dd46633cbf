use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(ignore, key = u8::to_owned)]
    age: u8,
}

fn main() {}
