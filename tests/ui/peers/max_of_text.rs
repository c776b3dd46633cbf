use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(max = 20)]
    name: String,
}

fn main() {}
