use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(get())]
    age: u8,
}

fn main() {}
