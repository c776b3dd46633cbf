use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(range(min = 1, max = 5))]
    stars: u8,
}

fn main() {}
