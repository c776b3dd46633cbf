use selfsame::Value;

#[derive(Value)]
#[value(derive(Serialize, Deserialize))]
struct User {
    #[serde(deny_unknown_fields)]
    age: u8,
}

fn main() {}
