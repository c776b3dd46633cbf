use selfsame::Value;

#[derive(Clone, PartialEq, Eq, Hash)]
struct Handle;

#[derive(Value)]
struct User {
    age: u8,
    handle: Handle,
}

fn main() {}
