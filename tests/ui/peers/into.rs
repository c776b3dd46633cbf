use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(into)]
    name: String,
}

fn main() {}
