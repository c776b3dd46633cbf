use selfsame::Value;

#[derive(Value)]
#[value(derive(Serialize, Deserialize))]
#[serde(remote = "Other")]
enum Shape {
    Point,
}

fn main() {}
