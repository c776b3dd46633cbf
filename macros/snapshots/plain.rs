pub struct User {
    #[value(coerce)]
    name: String,
    /// In years.
    #[value(default = 21)]
    age: u8,
    nickname: Option<String>,
}
