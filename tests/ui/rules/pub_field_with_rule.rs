use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(range = 1..)]
    pub age: u8,
}

fn main() {}
