#[derive(selfsame::Value)]
struct Line {
    count: u8,
    #[value(derived(|count| *count, serialize))]
    total: u8,
}

fn main() {}
