use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(pattern = "[a-z")]
    age: String,
}

fn main() {}
