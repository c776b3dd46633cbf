#[derive(selfsame::Value)]
#[value(fallible, derive(Reflect))]
struct User {
    #[value(range = 1..)]
    age: u8,
    #[value(coerce(parse))]
    size: u8,
    #[value(normalize(trim))]
    name: String,
}

fn main() {}
