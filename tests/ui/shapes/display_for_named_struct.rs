use selfsame::Value;

#[derive(Value)]
#[value(derive(Display))]
struct User {
    age: u8,
}

fn main() {}
