use selfsame::Value;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Handle;

#[derive(Value)]
#[value(derive(JsonSchema))]
struct User {
    handle: Handle,
}

fn main() {}
