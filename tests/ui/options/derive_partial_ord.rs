use selfsame::Value;

#[derive(Value)]
#[value(derive(PartialOrd))]
struct User {
    age: u8,
}

fn main() {}
