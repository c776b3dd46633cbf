#[derive(selfsame::Value)]
#[value(get(ref, copy))]
struct User {
    age: u8,
}

fn main() {}
