use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(with = |years: u16| years as u8)]
    age: u8,
}

fn main() {}
