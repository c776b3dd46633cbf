use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(default =)]
    age: u8,
}

fn main() {}
