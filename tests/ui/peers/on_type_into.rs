use selfsame::Value;

#[derive(Value)]
#[value(on(String, into))]
struct User {
    name: String,
}

fn main() {}
