use selfsame::Value;

#[derive(Value)]
#[value(derive(Clone))]
struct User {
    age: u8,
}

fn main() {}
