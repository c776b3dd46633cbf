use selfsame::Value;

#[derive(Value)]
#[value(derive(Serialize, Deserialize))]
struct User {
    #[serde(flatten)]
    age: std::collections::BTreeMap<String, u8>,
    #[value(rest)]
    more: std::collections::BTreeMap<String, u8>,
}

fn main() {}
