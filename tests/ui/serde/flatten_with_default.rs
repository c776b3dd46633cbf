use selfsame::Value;

#[derive(Value)]
#[value(derive(Serialize, Deserialize))]
struct User {
    #[serde(flatten, default)]
    age: std::collections::BTreeMap<String, u8>,
}

fn main() {}
