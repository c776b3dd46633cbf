#[derive(selfsame::Value)]
struct User {
    #[value(skip(setter), default)]
    id: u8,
}

fn user() -> User {
    selfsame::new!(User { id: 1 })
}

fn main() {}
