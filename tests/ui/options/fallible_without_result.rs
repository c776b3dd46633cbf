#[derive(selfsame::Value)]
struct Line {
    count: u8,
    #[value(derived(|count| count.checked_mul(2), fallible))]
    total: u8,
}

fn main() {}
