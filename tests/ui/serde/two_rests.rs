use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(rest)]
    more: std::collections::BTreeMap<String, u8>,
    #[value(rest)]
    others: std::collections::BTreeMap<String, u8>,
}

fn main() {}
