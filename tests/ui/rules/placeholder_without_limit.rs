use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(range(1.., message = "at most {max}"))]
    stars: u8,
}

fn main() {}
