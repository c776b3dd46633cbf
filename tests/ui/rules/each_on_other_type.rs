use selfsame::Value;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Handle;

#[derive(Value)]
struct User {
    #[value(each(length = 1..))]
    handle: Handle,
}

fn main() {}
