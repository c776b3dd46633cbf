use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(setter(name = "title"))]
    name: String,
}

fn main() {}
