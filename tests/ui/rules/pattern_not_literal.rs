use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(pattern = PATTERN)]
    age: String,
}

fn main() {}
