use selfsame::Value;

#[derive(Value)]
#[value(coerce)]
struct User {
    age: u8,
}

fn main() {}
