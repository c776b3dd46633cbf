use selfsame::Value;

#[derive(Value)]
#[value(derive(Serialize, Deserialize))]
#[value(extendable)]
#[serde(tag = "kind")]
struct User {
    age: u8,
}

fn main() {}
