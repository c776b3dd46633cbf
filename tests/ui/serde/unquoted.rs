use selfsame::Value;

#[derive(Value)]
#[value(derive(Serialize, Deserialize))]
struct User {
    #[serde(rename = years)]
    age: u8,
}

fn main() {}
