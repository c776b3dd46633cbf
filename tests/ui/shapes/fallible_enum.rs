use selfsame::Value;

#[derive(Value)]
#[value(fallible)]
enum Shape {
    Point,
}

fn main() {}
