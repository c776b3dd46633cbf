use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(default = 1 private)]
    age: u8,
}

fn main() {}
