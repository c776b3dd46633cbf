use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(normalize(trim))]
    pub name: String,
}

fn main() {}
