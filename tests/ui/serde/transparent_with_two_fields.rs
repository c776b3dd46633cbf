use selfsame::Value;

#[derive(Value)]
#[value(derive(Serialize, Deserialize))]
#[serde(transparent)]
struct User {
    age: u8,
    size: u8,
}

fn main() {}
