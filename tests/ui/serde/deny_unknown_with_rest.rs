use selfsame::Value;

#[derive(Value)]
#[value(derive(Serialize, Deserialize))]
#[serde(deny_unknown_fields)]
struct User {
    #[value(rest)]
    more: std::collections::BTreeMap<String, u8>,
}

fn main() {}
