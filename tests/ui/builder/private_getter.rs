use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(private)]
    age: u8,
}

fn main() {
    User::new(1).age();
}
