use selfsame::Value;

fn is_even(age: &u8) -> bool {
    age % 2 == 0
}

#[derive(Value)]
struct User {
    #[value(validate = is_even)]
    age: u8,
}

fn main() {}
