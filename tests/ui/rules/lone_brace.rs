use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(email(message = "no {"))]
    name: String,
}

fn main() {}
