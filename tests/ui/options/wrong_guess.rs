use selfsame::Value;

#[derive(Value)]
#[value(context = Limits)]
struct Order {
    #[value(length = 1..)]
    lines: Vec<u8>,
}

fn main() {}
