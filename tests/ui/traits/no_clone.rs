use selfsame::Value;

#[derive(Debug, PartialEq, Eq, Hash)]
struct Handle;

#[derive(Value)]
struct User {
    age: u8,
    handle: Handle,
}

fn main() {}
