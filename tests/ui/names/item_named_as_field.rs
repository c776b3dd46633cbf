use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(item = tags)]
    tags: Vec<u8>,
}

fn main() {}
