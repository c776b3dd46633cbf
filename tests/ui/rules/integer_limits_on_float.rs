use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(range = 0..=1)]
    age: f64,
}

fn main() {}
