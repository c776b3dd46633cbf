use selfsame::Value;

#[derive(Value)]
struct User {
    x: u8,
    with_x: u8,
}

fn main() {}
