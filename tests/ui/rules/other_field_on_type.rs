#[derive(selfsame::Value)]
#[value(validate = |start, end| start <= end)]
struct Span {
    start: u8,
    end: u8,
}

fn main() {}
