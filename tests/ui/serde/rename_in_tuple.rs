use selfsame::Value;

#[derive(Value)]
#[value(derive(Serialize, Deserialize))]
struct Point(#[serde(rename = "x")] u8, u8);

fn main() {}
