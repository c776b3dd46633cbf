use selfsame::Value;

#[derive(Value)]
#[value(skip(PartialEq, Hash))]
struct User {
    #[value(default = |(a, b)| a + b)]
    add: fn((u8, u8)) -> u8,
}

fn main() {}
