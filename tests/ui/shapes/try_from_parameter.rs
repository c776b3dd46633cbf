use selfsame::Value;

#[derive(Value)]
#[value(derive(TryFrom))]
struct Wrapper<T>(T);

fn main() {}
