#[derive(selfsame::Value)]
#[value(builder(derive(Default)), vis(builder = pub(self)))]
pub struct User {
    age: u8,
}

fn main() {}
