use selfsame::Value;

#[derive(Value)]
#[value(derive(Serialize, Deserialize))]
struct User {
    #[serde(rename = "a", rename = "b")]
    age: u8,
}

fn main() {}
