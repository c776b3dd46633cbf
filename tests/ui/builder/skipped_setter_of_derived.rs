#[derive(selfsame::Value)]
struct User {
    #[value(derived = || 1, skip(setter))]
    id: u8,
}

fn main() {}
