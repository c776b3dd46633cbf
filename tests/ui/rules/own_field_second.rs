#[derive(selfsame::Value)]
struct SignUp {
    password: String,
    #[value(validate = |password, repeat| repeat == password)]
    repeat: String,
}

fn main() {}
