use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(rename = a.b)]
    age: u8,
}

fn main() {}
