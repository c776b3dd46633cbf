use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(range(1..=5, message = "at most {maximum}"))]
    stars: u8,
}

fn main() {}
