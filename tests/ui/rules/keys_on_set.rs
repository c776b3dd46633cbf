use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(keys(length = 1..))]
    tags: std::collections::BTreeSet<String>,
}

fn main() {}
