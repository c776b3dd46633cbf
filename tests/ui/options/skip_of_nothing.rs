use selfsame::Value;

#[derive(Value)]
#[value(skip(into_inner))]
struct User {
    age: u8,
}

fn main() {}
