use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(range = 18..)]
    age: u8,
}

fn check(user: &User) -> bool {
    selfsame::check(user).is_ok()
}

fn main() {}
