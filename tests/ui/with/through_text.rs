use selfsame::Value;

#[derive(Value)]
struct User {
    name: String,
}

fn change(user: &User) {
    let _ = selfsame::with!(user, name.len = 1);
}

fn main() {}
