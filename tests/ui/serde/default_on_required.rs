use selfsame::Value;

#[derive(Value)]
#[value(derive(Serialize, Deserialize))]
struct User {
    #[value(required)]
    #[serde(default)]
    age: u8,
}

fn main() {}
