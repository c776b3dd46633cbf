use selfsame::Value;

#[derive(Value)]
#[value(mutable)]
enum Shape {
    Point,
}

fn main() {}
