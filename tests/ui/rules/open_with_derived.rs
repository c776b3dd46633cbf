use selfsame::Value;

#[derive(Value)]
#[value(open)]
struct User {
    #[value(derived = || 1)]
    version: u8,
}

fn main() {}
