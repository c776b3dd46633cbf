use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(derived = || 1)]
    pub age: u8,
}

fn main() {}
