//! What allocates, and what does not. A binary of its own, since it replaces the allocator.

use selfsame::{Value, with};
use std::hint::black_box;

fn allocations<R>(operation: impl FnOnce() -> R) -> u64 {
    allocation_counter::measure(|| drop(black_box(operation()))).count_total
}

#[derive(Value)]
#[value(extendable, mutable, validate = Self::check)]
struct Guest {
    #[value(normalize(trim, lowercase), length = 1..=64, pattern = "[a-z ]+")]
    name: String,
    #[value(coerce(parse), range = 1..=365)]
    nights: u16,
    #[value(derived = |nights| f64::from(*nights) * 80.0, finite)]
    price: f64,
}

impl Guest {
    fn check(&self) -> Result<(), &'static str> {
        if self.name == "nobody" { Err("must be somebody") } else { Ok(()) }
    }
}

#[derive(Value)]
struct Booking {
    #[value(flatten)]
    guest: Guest,
    room: String,
}

#[derive(Value)]
struct Trip {
    booking: Booking,
    note: String,
}

fn booking() -> Booking {
    Booking::new("ann".into(), "2", "12a".into()).unwrap()
}

#[test]
fn passing_the_gate_allocates_nothing() {
    let mut booking = booking();
    let [name, room, other] = [" Ann ", "12a", "bo"].map(String::from);
    assert_eq!(allocations(|| Booking::builder().name(name).nights("3").room(room).build().unwrap()), 0);
    assert_eq!(allocations(|| booking.set_name(other).unwrap()), 0);
    assert_ne!(allocations(|| booking.set_nights("0").unwrap_err()), 0);
}

#[test]
fn a_copy_allocates_once_for_each_text_that_it_keeps() {
    let (booking, name) = (booking(), String::from("bo"));
    assert_eq!(allocations(|| booking.clone()), 2);
    assert_eq!(allocations(|| booking.with_nights("3").unwrap()), 2);
    assert_eq!(allocations(|| booking.with_name(name).unwrap()), 1);
}

#[test]
fn several_nested_changes_cost_one_clone() {
    let (trip, room) = (Trip::new(booking(), "late".into()), String::from("3"));
    assert_eq!(
        allocations(|| with!(trip, booking.nights = "5", booking.room = room).unwrap()),
        allocations(|| trip.clone())
    );
}

#[test]
fn reading_comparing_and_hashing_allocate_nothing() {
    use std::hash::{BuildHasher, RandomState};
    let (a, b, hasher) = (booking(), booking(), RandomState::new());
    assert_eq!(allocations(|| (a.name().len(), a.price(), a == b, hasher.hash_one(&a))), 0);
}

#[test]
fn the_rules_for_text_and_items_allocate_nothing_when_they_pass() {
    #[derive(Value)]
    struct Form<'a> {
        #[value(email(message = "no"), one_of = ["a@b"])]
        mail: &'a str,
        #[value(unique, each(length = 1.., validate = |_| Ok::<_, std::fmt::Error>(())))]
        tags: [&'a str; 3],
    }

    assert_eq!(allocations(|| Form::new("a@b", ["a", "b", "c"]).unwrap()), 0);
}
