use selfsame::Value;

#[derive(Value)]
enum Shape {
    Circle(#[value(default)] u8),
}

fn main() {}
