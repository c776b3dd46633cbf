use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(setter(each(name = "tag")))]
    tags: Vec<String>,
}

fn main() {}
