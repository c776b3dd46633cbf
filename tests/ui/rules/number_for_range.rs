use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(length = 5)]
    age: String,
}

fn main() {}
