use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(required)]
    age: Option<u8>,
}

fn main() {
    let _ = User::builder().build();
}
