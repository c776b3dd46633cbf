use selfsame::Value;

#[derive(Value)]
struct User {
    age: u8,
}

fn main() {
    let _ = selfsame::patch(&User::new(1), serde_json::json!({}));
}
