#[derive(selfsame::Value)]
struct User {
    #[value(coerce)]
    email: Option<String>,
}

fn cleared(user: &User) -> User {
    selfsame::with!(user, email = None)
}

fn main() {}
