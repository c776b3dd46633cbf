use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(range = 1..=5)]
    age: String,
}

fn main() {
    User::new(String::new()).unwrap();
}
