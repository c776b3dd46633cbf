use selfsame::Value;

#[derive(Value)]
#[value(derive(Serialize, Deserialize))]
#[serde(skip)]
struct User {
    age: u8,
}

fn main() {}
