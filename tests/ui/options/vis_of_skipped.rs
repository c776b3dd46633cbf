use selfsame::Value;

#[derive(Value)]
#[value(skip(new), vis(new = pub(crate)))]
struct User {
    age: u8,
}

fn main() {}
