use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(inner(length(min = 1)))]
    tags: Vec<String>,
}

fn main() {}
