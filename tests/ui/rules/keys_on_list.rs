use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(keys(length = 1..))]
    tags: Vec<String>,
}

fn main() {}
