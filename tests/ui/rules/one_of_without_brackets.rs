use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(one_of(1, 2))]
    age: u8,
}

fn main() {}
