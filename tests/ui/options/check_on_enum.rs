use selfsame::Value;

#[derive(Value)]
enum Tree {
    Leaf(u8),
}

fn main() {
    let _ = selfsame::check(&Tree::Leaf(1));
}
