use selfsame::Value;

#[derive(Clone, Debug, PartialEq, Eq)]
struct Handle;

#[derive(Value)]
enum Source {
    File(Handle),
}

fn main() {}
