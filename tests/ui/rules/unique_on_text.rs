use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(unique)]
    name: String,
}

fn main() {}
