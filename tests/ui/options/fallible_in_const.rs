#[derive(selfsame::Value)]
#[value(const)]
struct Line {
    count: u8,
    #[value(derived(|count| count.checked_mul(2).ok_or("no"), fallible))]
    total: u8,
}

fn main() {}
