use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(private = true)]
    age: u8,
}

fn main() {}
