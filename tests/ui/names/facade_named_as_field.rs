use selfsame::Value;

#[derive(Value)]
#[value(facade(area = Self::area -> u8))]
struct User {
    area: u8,
}

fn main() {}
