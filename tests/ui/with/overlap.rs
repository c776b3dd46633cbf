use selfsame::Value;

#[derive(Value)]
struct Address {
    city: String,
}

#[derive(Value)]
struct User {
    #[value(alias = home)]
    address: Address,
    #[value(private)]
    token: u8,
    #[value(derived = |token| *token)]
    check: u8,
    since: std::time::Duration,
}

fn change(user: &User) {
    let _ = selfsame::with!(user, address.city = String::new(), address = Address::new(String::new()));
}

fn main() {}
