use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(private, skip(with))]
    age: u8,
}

fn main() {}
