use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(skip = 7)]
    age: u8,
}

fn main() {}
