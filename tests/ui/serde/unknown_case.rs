use selfsame::Value;

#[derive(Value)]
#[value(derive(Serialize, Deserialize))]
#[serde(rename_all = "camelcase")]
struct User {
    age: u8,
}

fn main() {}
