use selfsame::Value;

#[derive(Value)]
#[value(derive(Default))]
struct User {
    age: u8,
}

fn main() {
    let _ = User::default();
}
