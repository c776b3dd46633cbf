use selfsame::Value;

#[derive(Value)]
struct Handle;

#[derive(Value)]
#[value(extendable)]
struct Person {
    #[value(private)]
    first: Option<Handle>,
    #[value(private)]
    second: Option<Handle>,
}

#[derive(Value)]
struct Author {
    #[value(flatten)]
    person: Person,
}

fn set<T>(other: T) {
    let _ = Author::builder().first::<T>(other);
}

fn main() {}
