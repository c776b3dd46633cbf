use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(one_of = [])]
    age: u8,
}

fn main() {}
