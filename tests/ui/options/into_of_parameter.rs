use selfsame::Value;

#[derive(Value)]
#[value(derive(Into))]
struct Wrapper<T>(T);

fn main() {}
