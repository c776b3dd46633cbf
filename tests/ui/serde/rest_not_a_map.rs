use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(rest)]
    more: Vec<u8>,
}

fn main() {}
