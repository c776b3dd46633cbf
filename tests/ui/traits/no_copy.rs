use selfsame::Value;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Handle;

#[derive(Value)]
struct User {
    #[value(get(copy))]
    handle: Handle,
}

fn main() {}
