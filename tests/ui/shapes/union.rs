use selfsame::Value;

#[derive(Value)]
union Bits {
    whole: u16,
    halves: [u8; 2],
}

fn main() {}
