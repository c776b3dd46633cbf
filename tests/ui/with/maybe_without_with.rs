#[derive(selfsame::Value)]
struct User {
    #[value(skip(with))]
    age: Option<u8>,
    id: u8,
}

fn cleared(user: &User) -> User {
    selfsame::with!(user, maybe_age = Some(1))
}

fn main() {}
