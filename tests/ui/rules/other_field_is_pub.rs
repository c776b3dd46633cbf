#[derive(selfsame::Value)]
struct Span {
    pub start: u8,
    #[value(validate = |end, start| start <= end)]
    end: u8,
}

fn main() {}
