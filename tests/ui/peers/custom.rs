use selfsame::Value;

fn is_free(_: &str) -> Result<(), String> {
    Ok(())
}

#[derive(Value)]
struct User {
    #[value(custom(function = "is_free"))]
    name: String,
}

fn main() {}
