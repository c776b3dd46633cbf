use selfsame::Value;

#[derive(Value)]
enum Shape {
    Circle(#[value(range = 1..)] u8),
}

fn main() {}
