use selfsame::Value;

#[derive(Value)]
struct User {
    age: u8,
}

fn main() {
    #![deny(unused_must_use)]
    User::new(1).with_age(2);
}
