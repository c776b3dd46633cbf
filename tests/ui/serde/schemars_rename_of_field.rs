use selfsame::Value;

#[derive(Value)]
#[value(derive(JsonSchema))]
struct User {
    #[schemars(rename = "title")]
    name: String,
}

fn main() {}
