use selfsame::Value;

#[derive(Value)]
struct User {
    #[value(validate(not_empty, len_char_max = 20))]
    name: String,
}

fn main() {}
