use selfsame::Value;

#[derive(Value)]
#[value(const)]
struct User {
    #[value(range = 18..)]
    age: u8,
}

const CHILD: User = User::new_or_panic(7);

fn main() {}
