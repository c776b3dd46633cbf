use selfsame::Value;

#[derive(Value)]
#[value(validate = |_: &User| Ok::<(), String>(()))]
struct User {
    pub age: u8,
}

fn main() {}
