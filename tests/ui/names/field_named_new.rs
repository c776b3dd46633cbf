use selfsame::Value;

#[derive(Value)]
struct User {
    new: bool,
    age: u8,
}

fn main() {
    let _ = User::builder().new(true).age(1).build().age();
}
