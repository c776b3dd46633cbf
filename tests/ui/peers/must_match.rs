use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(must_match(other = "again"))]
    name: String,
}

fn main() {}
