use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(default = 0, range = 1..=120)]
    age: u8,
}

fn main() {}
