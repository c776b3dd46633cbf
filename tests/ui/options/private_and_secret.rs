use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(private, secret)]
    age: u8,
}

fn main() {}
