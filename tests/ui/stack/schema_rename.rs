#[derive(selfsame::Value)]
#[value(derive(ToSchema))]
struct User {
    #[schema(rename = "years")]
    age: u8,
}

fn main() {}
