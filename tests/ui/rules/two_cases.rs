use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(normalize(lowercase, uppercase))]
    age: String,
}

fn main() {}
