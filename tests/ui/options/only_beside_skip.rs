use selfsame::Value;

#[derive(Value)]
#[value(only(builder), skip(new))]
struct User {
    name: String,
}

fn main() {}
