#[derive(Clone)]
struct Plain {
    age: u8,
}

fn main() {
    let _ = selfsame::with!(Plain { age: 1 }, age = 2);
}
