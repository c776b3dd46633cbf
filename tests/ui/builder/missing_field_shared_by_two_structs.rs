use selfsame::Value;

#[derive(Value)]
struct User {
    name: String,
}

#[derive(Value)]
struct Team {
    name: String,
}

fn main() {
    let _ = Team::builder().build();
}
