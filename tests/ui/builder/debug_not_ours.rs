#[derive(selfsame::Value)]
#[value(only(builder), builder(derive(Debug)))]
struct User {
    age: u8,
}

fn main() {}
