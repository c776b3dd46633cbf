use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(rest, default)]
    more: std::collections::BTreeMap<String, u8>,
}

fn main() {}
