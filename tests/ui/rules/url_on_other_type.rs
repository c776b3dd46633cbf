use selfsame::Value;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Handle;

#[derive(Value)]
struct User {
    #[value(url)]
    home: Handle,
}

fn main() {}
