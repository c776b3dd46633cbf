use selfsame::Value;

#[derive(Value)]
#[value(derive(Serialize, Deserialize))]
struct User {
    #[value(required)]
    #[serde(skip)]
    age: u8,
}

fn main() {}
