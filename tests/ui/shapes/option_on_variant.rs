use selfsame::Value;

#[derive(Value)]
enum Shape {
    #[value(default)]
    Point,
}

fn main() {}
