use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(each())]
    scores: Vec<u8>,
}

fn main() {}
