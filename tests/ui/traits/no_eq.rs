use selfsame::Value;

#[derive(Clone, Debug, Hash, PartialEq)]
struct Handle;

#[derive(Value)]
struct User {
    age: u8,
    handle: Handle,
}

fn main() {}
