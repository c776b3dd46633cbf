use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(validate)]
    name: String,
}

fn main() {}
