use selfsame::{Reflect, Value};

#[derive(Value)]
struct User {
    age: u8,
}

fn describe(_: &impl Reflect) {}

fn main() {
    describe(&User::new(1));
}
