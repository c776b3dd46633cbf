use selfsame::Value;

#[derive(Value)]
#[value(derive(Serialize, Deserialize))]
enum Shape {
    Point {
        #[serde(flatten)]
        more: Option<std::collections::BTreeMap<String, u8>>,
    },
}

fn main() {}
