#[derive(selfsame::Value)]
struct Votes {
    most: u8,
    #[value(each(validate = |vote, most| vote <= most))]
    votes: Vec<u8>,
}

fn main() {}
