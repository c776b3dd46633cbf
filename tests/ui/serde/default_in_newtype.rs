use selfsame::Value;

#[derive(Value)]
#[value(derive(Serialize, Deserialize))]
struct Id(#[serde(default)] u8);

fn main() {}
