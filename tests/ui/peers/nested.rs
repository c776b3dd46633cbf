use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(nested)]
    name: String,
}

fn main() {}
