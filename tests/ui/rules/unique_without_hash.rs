use selfsame::Value;

#[derive(Clone, Debug, PartialEq)]
struct Handle;

#[derive(Value)]
#[value(skip(Eq, Hash))]
struct User {
    #[value(unique)]
    handles: Vec<Handle>,
}

fn main() {}
