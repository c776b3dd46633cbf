use selfsame::Value;

#[derive(Value)]
#[value(vis(new = private))]
struct User {
    age: u8,
}

fn main() {}
