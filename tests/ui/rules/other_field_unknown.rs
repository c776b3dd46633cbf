#[derive(selfsame::Value)]
struct SignUp {
    password: String,
    #[value(validate = |repeat, pasword| repeat == pasword)]
    repeat: String,
}

fn main() {}
