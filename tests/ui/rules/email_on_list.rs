use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(email)]
    mails: Vec<String>,
}

fn main() {}
