fn main() {
    let _ = selfsame::with!(String::new(), len = 1);
}
