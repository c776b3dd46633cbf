use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(each(length = 1..))]
    name: String,
}

fn main() {}
