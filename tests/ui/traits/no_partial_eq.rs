use selfsame::Value;

#[derive(Clone, Debug, Hash)]
struct Handle;

#[derive(Value)]
#[value(skip(Eq))]
struct User {
    handle: Handle,
}

fn main() {}
