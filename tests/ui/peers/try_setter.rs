use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(try_setter)]
    age: u8,
}

fn main() {}
