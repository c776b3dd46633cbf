use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(sanitize(trim, lowercase))]
    name: String,
}

fn main() {}
