use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(email)]
    age: u8,
}

fn main() {}
