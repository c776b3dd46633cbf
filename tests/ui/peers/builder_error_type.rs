#[derive(selfsame::Value)]
#[value(build_fn(error = "AppError"))]
struct Tag {
    name: String,
}

fn main() {}
