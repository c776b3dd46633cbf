#[derive(selfsame::Value)]
#[value(builder_type(name = Args), field_defaults(setter(into)))]
struct User {
    #[value(default_code = "1", setter(skip))]
    age: u8,
    #[value(setter(strip_bool))]
    admin: bool,
}

fn main() {}
