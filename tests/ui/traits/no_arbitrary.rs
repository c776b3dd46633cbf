use selfsame::Value;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Handle;

#[derive(Value)]
#[value(derive(Arbitrary))]
struct User {
    handle: Handle,
}

fn main() {}
