use selfsame::Value;

#[derive(Value)]
#[value(crate = "selfsame")]
struct User {
    age: u8,
}

fn main() {}
