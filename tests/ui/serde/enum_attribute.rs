use selfsame::Value;

#[derive(Value)]
#[value(derive(Serialize, Deserialize))]
#[serde(untagged)]
struct User {
    age: u8,
}

fn main() {}
