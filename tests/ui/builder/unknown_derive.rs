#[derive(selfsame::Value)]
#[value(builder(derive(Hash)))]
struct User {
    age: u8,
}

fn main() {}
