use selfsame::Value;

#[derive(Value)]
#[value(derive(Serialize, Deserialize))]
#[serde(rename_all = "camelCase")]
struct Point(u8, u8);

fn main() {}
