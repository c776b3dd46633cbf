use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(frobnicate)]
    age: u8,
}

fn main() {}
