use selfsame::Value;

#[derive(Value)]
#[value(pattern = "owned")]
struct User {
    name: String,
}

fn main() {}
