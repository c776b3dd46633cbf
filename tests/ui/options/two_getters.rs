use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(get(copy, ref))]
    age: u8,
}

fn main() {}
