#![deny(deprecated)]

use selfsame::Value;

#[derive(Value)]
#[value(derive(Serialize, Deserialize))]
struct User {
    #[value(default = 18)]
    #[serde(skip_serializing_if = "Option::is_none")]
    age: Option<u8>,
}

fn main() {}
