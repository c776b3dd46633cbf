use selfsame::Value;

#[derive(Value)]
#[value(derive(Ord))]
struct User {
    scores: std::collections::HashMap<u8, u8>,
}

fn main() {}
