use selfsame::Value;

#[derive(Value)]
#[value(derive(Serialize, Deserialize))]
#[value(extendable)]
struct User {
    #[serde(flatten)]
    age: std::collections::BTreeMap<String, u8>,
}

fn main() {}
