use selfsame::Value;

#[derive(Value)]
#[value(extendable, derive(Serialize, Deserialize))]
struct Person {
    age: u8,
}

#[derive(Value)]
#[value(derive(Serialize, Deserialize))]
#[serde(default)]
struct User {
    #[value(flatten)]
    person: Person,
}

fn main() {}
