#[derive(selfsame::Value)]
#[value(only(serde_defaults))]
struct User {
    age: u8,
}

fn main() {}
