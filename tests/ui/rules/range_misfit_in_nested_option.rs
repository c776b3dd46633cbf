use selfsame::Value;

const LOW: char = 'a';

#[derive(Value)]
struct Change {
    #[value(range = LOW..)]
    count: Option<Option<u8>>,
}

fn main() {}
