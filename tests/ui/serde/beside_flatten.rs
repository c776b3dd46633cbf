use selfsame::Value;

#[derive(Value)]
#[value(extendable, derive(Serialize, Deserialize))]
struct Person {
    age: u8,
}

#[derive(Value)]
#[value(derive(Serialize, Deserialize))]
struct User {
    #[value(flatten)]
    #[serde(flatten)]
    person: Person,
}

fn main() {}
