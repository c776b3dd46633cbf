use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(item = year)]
    age: u8,
}

fn main() {}
