use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(default)]
    #[deprecated = "use the date of birth"]
    age: u8,
}

fn main() {
    #![deny(deprecated)]
    let _ = User::new().age();
}
