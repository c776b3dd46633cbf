use selfsame::Value;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Handle;

#[derive(Value)]
struct User {
    #[value(float)]
    handle: Handle,
}

fn main() {}
