use selfsame::Value;

#[derive(Value)]
#[value(derive(Serialize, Deserialize))]
#[serde(deny_unknown_fields)]
struct User {
    #[serde(flatten)]
    age: std::collections::BTreeMap<String, u8>,
}

fn main() {}
