use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(regex = "^a+$")]
    name: String,
}

fn main() {}
