use selfsame::Value;

#[derive(Value)]
#[value(derive(Serialize, Deserialize))]
#[serde(crate = "serde")]
struct User {
    age: u8,
}

fn main() {}
