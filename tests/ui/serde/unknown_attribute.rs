use selfsame::Value;

#[derive(Value)]
#[value(derive(Serialize, Deserialize))]
struct User {
    #[serde(renam = "years")]
    age: u8,
}

fn main() {}
