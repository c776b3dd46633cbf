use selfsame::Value;

#[derive(Value)]
#[value(const)]
struct User {
    #[value(coerce)]
    name: String,
}

fn main() {}
