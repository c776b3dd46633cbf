use selfsame::Value;

fn remainder(age: &u8) -> u8 {
    age % 2
}

#[derive(Value)]
struct User {
    #[value(validate = remainder)]
    age: u8,
}

fn main() {}
