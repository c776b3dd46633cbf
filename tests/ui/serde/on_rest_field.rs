use selfsame::Value;

#[derive(Value)]
#[value(derive(Serialize, Deserialize))]
struct User {
    #[value(rest)]
    #[serde(flatten)]
    age: std::collections::BTreeMap<String, u8>,
}

fn main() {}
