mod users {
    #[derive(selfsame::Value)]
    pub struct User {
        #[value(range = 18..)]
        age: u8,
        #[value(private)]
        pin: u16,
    }
}

fn pry(user: &users::User) {
    let draft = user.to_builder().draft;
    let _ = (draft.__slot0, draft.__slot1);
}

fn main() {}
