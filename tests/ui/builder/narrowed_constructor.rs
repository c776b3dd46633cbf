use selfsame::Value;

mod users {
    #[derive(super::Value)]
    #[value(vis(new = pub(self)))]
    pub struct User {
        age: u8,
    }
}

fn main() {
    let _ = users::User::new(1);
}
