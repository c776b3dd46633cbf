use selfsame::Value;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Handle;

#[derive(Value)]
struct User {
    #[value(pattern = "a")]
    handle: Handle,
}

fn main() {}
