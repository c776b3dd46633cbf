use selfsame::Value;

#[derive(Value)]
#[value(facade(years = Self::age))]
struct User {
    age: u8,
}

fn main() {}
