use selfsame::Value;

#[derive(Value)]
#[value(derive(Serialize, Deserialize))]
struct User {
    #[serde(rename = "size")]
    age: u8,
    size: u8,
}

fn main() {}
