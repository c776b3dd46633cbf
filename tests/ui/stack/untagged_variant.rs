#[derive(selfsame::Value)]
#[value(derive(Serialize, ToSchema))]
enum Limit {
    None,
    #[serde(untagged)]
    Count(u8),
}

fn main() {}
