use selfsame::Value;

#[derive(Value)]
struct User {
    pub age: u8,
    #[value(derived = |age| *age >= 18)]
    adult: bool,
}

fn main() {}
