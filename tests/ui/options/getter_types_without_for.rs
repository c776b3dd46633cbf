#[derive(selfsame::Value)]
#[value(get(copy(u8)))]
struct User {
    age: u8,
}

fn main() {}
