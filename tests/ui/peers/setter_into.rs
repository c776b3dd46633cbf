use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(setter(into, strip_option))]
    name: Option<String>,
}

fn main() {}
