use selfsame::Value;

#[derive(Value)]
struct User {
    age: u8,
}

fn main() {
    let _ = selfsame::new!(User { age: 1, age: 2 });
}
