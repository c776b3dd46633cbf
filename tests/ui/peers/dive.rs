use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(dive)]
    tags: Vec<String>,
}

fn main() {}
