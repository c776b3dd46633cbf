use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(default)]
    marker: std::marker::PhantomData<u8>,
}

fn main() {}
