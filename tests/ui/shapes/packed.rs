use selfsame::Value;

#[derive(Value)]
#[repr(C, packed)]
struct Header {
    kind: u8,
    size: u32,
}

fn main() {}
