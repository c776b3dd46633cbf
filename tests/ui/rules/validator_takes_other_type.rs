use selfsame::Value;

fn check(_: &str) -> Result<(), String> {
    Ok(())
}

#[derive(Value)]
struct User {
    #[value(validate = check)]
    age: u8,
}

fn main() {}
