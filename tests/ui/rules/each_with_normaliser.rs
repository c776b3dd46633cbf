use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(each(normalize(trim)))]
    tags: Vec<String>,
}

fn main() {}
