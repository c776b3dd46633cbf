use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(min = 18)]
    age: u8,
}

fn main() {}
