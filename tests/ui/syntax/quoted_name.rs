use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(rename = "years")]
    age: u8,
}

fn main() {
    User::new(1).years();
}
