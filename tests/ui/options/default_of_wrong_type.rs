use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(default = "old")]
    age: u8,
}

fn main() {}
