use selfsame::Value;

#[derive(Value)]
#[value(derive(Default))]
enum Shape {
    Point,
}

fn main() {}
