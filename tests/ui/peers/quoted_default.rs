use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(default = "Vec::new()")]
    scores: Vec<u8>,
}

fn main() {}
