use selfsame::Value;

#[derive(Value)]
struct User {
    name: String,
    age: u8,
    email: String,
    nickname: Option<String>,
}

fn main() {
    let _ = User::builder().age(1).build();
}
