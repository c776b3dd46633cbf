use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(private, get(copy))]
    age: u8,
}

fn main() {}
