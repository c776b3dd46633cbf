use selfsame::Value;

#[derive(Value)]
#[value(derive(Odr))]
struct User {
    #[value(coerse)]
    name: String,
    #[value(defualt = 21)]
    age: u8,
    #[value(rnge = 1..=5)]
    stars: u8,
}

fn main() {
    let user = User::builder().name("Ann").stars(3).build().unwrap();
    let _ = user.with_age(22).name().len();
}
