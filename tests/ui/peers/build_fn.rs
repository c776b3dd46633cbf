use selfsame::Value;

#[derive(Value)]
#[value(build_fn(validate = "Self::check"))]
struct User {
    name: String,
}

impl User {
    fn check(&self) -> Result<(), String> {
        Ok(())
    }
}

fn main() {}
