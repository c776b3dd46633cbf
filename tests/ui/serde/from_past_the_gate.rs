use selfsame::Value;

#[derive(Value)]
#[value(derive(Serialize, Deserialize))]
#[serde(from = "u8")]
struct User {
    #[value(range = 1..)]
    age: u8,
}

fn main() {}
