#[derive(selfsame::Value)]
#[value(derive(Serialize, Deserialize))]
struct Id(u8);

fn main() {}
