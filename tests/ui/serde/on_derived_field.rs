use selfsame::Value;

#[derive(Value)]
#[value(derive(Serialize, Deserialize))]
struct User {
    #[value(derived = || 1)]
    #[serde(rename = "a")]
    age: u8,
}

fn main() {}
