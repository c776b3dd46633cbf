#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Age;

#[derive(selfsame::Value)]
#[value(derive(ToSchema))]
struct User {
    age: Age,
}

fn main() {}
