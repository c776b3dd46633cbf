#![deny(deprecated)]

#[derive(selfsame::Value, utoipa::ToSchema, utoipa::IntoParams)]
#[value(derive(Deserialize))]
struct Line {
    #[value(default = 1)]
    quantity: u32,
}

fn main() {}
