use selfsame::Value;

fn check(_: &u8) -> Result<(), ()> {
    Ok(())
}

#[derive(Value)]
struct User {
    #[value(validate = check)]
    age: u8,
}

fn main() {}
