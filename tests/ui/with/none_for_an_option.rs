#[derive(selfsame::Value)]
struct User {
    age: Option<u8>,
}

fn cleared(user: &User) -> User {
    selfsame::with!(user, age = None)
}

fn main() {}
