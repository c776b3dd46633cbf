#[derive(selfsame::Value)]
struct User {
    age: u8,
}

fn cleared(user: &User) -> User {
    selfsame::with!(user, maybe_age = None)
}

fn main() {}
