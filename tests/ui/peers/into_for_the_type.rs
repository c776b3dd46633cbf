use selfsame::Value;

#[derive(Value)]
#[value(setter(into))]
struct User {
    name: String,
}

fn main() {}
