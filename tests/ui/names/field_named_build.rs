use selfsame::Value;

#[derive(Value)]
struct User {
    build: u32,
}

fn main() {}
