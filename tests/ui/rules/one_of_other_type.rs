use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(one_of = ["a", "b"])]
    age: u8,
}

fn main() {}
