use selfsame::Value;

#[derive(Value)]
struct User {
    name: String,
    #[value(default = |nmae| nmae.len())]
    size: usize,
}

fn main() {
    User::new(String::new()).size();
}
