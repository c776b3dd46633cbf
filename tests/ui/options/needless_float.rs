use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(float)]
    age: f64,
}

fn main() {}
