#[derive(selfsame::Value)]
struct User {
    #[value(skip(setter))]
    id: u8,
}

fn main() {}
