use selfsame::Value;

#[derive(Value)]
#[value(derive(JsonSchema))]
#[serde(into = "u8")]
struct User {
    age: u8,
}

fn main() {}
