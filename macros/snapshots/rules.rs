#[value(validate = Self::check)]
pub struct Booking {
    #[value(normalize(trim), length = 1..=64)]
    guest: String,
    #[value(range = 1..=365)]
    nights: u16,
    #[value(derived = |nights| *nights >= 28)]
    long: bool,
}
