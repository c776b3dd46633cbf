use selfsame::Value;

#[derive(Value)]
#[value(derive(Reflect), skip(Debug))]
struct User {
    age: u8,
}

fn main() {}
