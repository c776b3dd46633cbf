use selfsame::Value;

#[derive(Value)]
#[value(bound = "T: Clone")]
struct User {
    age: u8,
}

fn main() {}
