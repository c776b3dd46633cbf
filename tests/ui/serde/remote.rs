use selfsame::Value;

#[derive(Value)]
#[value(derive(Serialize, Deserialize))]
#[serde(remote = "Other")]
struct User {
    age: u8,
}

fn main() {}
