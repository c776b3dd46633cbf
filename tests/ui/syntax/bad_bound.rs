use selfsame::Value;

#[derive(Value)]
#[value(bound(Clone))]
struct User {
    age: u8,
}

fn main() {}
