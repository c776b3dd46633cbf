use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(default = |b| *b)]
    a: u8,
    #[value(derived = |a| *a)]
    b: u8,
}

fn main() {
    User::new().b();
}
