use selfsame::Value;

#[derive(Value)]
#[value(skip(Hash), skip(Hash))]
struct User {
    age: u8,
}

fn main() {}
