use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(length(min = 1, message = "is empty"))]
    name: String,
}

fn main() {}
