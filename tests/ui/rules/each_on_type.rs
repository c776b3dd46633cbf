use selfsame::Value;

#[derive(Value)]
#[value(each(length = 1..))]
struct User {
    name: String,
}

fn main() {}
