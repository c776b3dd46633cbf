use selfsame::Value;

#[derive(Value)]
#[value(const)]
struct User {
    #[value(length = 1..)]
    name: String,
}

fn main() {}
