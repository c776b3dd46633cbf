use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(email, message = "is no address")]
    name: String,
}

fn main() {}
