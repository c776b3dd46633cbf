use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(get_copy)]
    age: std::time::Duration,
}

fn main() {}
