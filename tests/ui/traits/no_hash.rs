use selfsame::Value;

#[derive(Clone, Debug, PartialEq, Eq)]
struct Handle;

#[derive(Value)]
struct User {
    age: u8,
    handle: Handle,
}

fn main() {}
