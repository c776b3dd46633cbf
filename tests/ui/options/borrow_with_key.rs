use selfsame::Value;

#[derive(Value)]
#[value(derive(Borrow))]
struct Tag(#[value(key = str::to_lowercase)] String);

fn main() {}
