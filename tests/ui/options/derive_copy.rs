use selfsame::Value;

#[derive(Value)]
#[value(derive(Copy))]
struct User {
    age: u8,
}

fn main() {}
