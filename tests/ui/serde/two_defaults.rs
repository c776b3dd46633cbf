use selfsame::Value;

#[derive(Value)]
#[value(derive(Serialize, Deserialize))]
struct User {
    #[value(default = 1)]
    #[serde(default)]
    age: u8,
}

fn main() {}
