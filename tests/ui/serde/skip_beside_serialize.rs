#[derive(selfsame::Value)]
#[value(derive(Serialize))]
struct Line {
    count: u8,
    #[value(derived(|count| *count, serialize))]
    #[serde(skip)]
    total: u8,
}

fn main() {}
