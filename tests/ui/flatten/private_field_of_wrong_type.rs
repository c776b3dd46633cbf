use selfsame::Value;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Handle;

#[derive(Value)]
#[value(extendable)]
struct Person {
    #[value(private, default = Handle)]
    handle: Handle,
}

#[derive(Value)]
struct Author {
    #[value(flatten)]
    person: Person,
}

fn main() {
    let _ = Author::builder().handle(1);
}
