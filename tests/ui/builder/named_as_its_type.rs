#[derive(selfsame::Value)]
#[value(builder(name = User))]
struct User {
    age: u8,
}

fn main() {}
