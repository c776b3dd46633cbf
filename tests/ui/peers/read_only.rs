use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(read_only)]
    id: u64,
}

fn main() {}
