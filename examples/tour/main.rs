//! The main features, one after another: `cargo run --example tour`.

use selfsame::{Error, Reflect, Value, new, with};
use std::collections::HashSet;

/// Prints an expression and its value.
macro_rules! show {
    ($expression:expr) => {
        println!("  {}\n      => {:?}", stringify!($expression), $expression)
    };
}

/// Prints an expression and why it is refused.
macro_rules! refused {
    ($expression:expr) => {
        println!("  {}\n      => {}", stringify!($expression), $expression.unwrap_err())
    };
}

#[derive(Value)]
struct User {
    #[value(coerce)]
    name: String,
    #[value(default = 21)]
    age: u8,
    nickname: Option<String>,
    #[value(coerce, secret)]
    token: String,
}

#[derive(Value)]
struct Point {
    x: f64,
    y: f64,
}

fn values() {
    println!("Values: build, read, copy, compare");
    let ann = User::builder().name("Ann").token("t0").build();
    show!(User::builder().name("Ann").token("t0").build());
    show!(ann == User::new("Ann", "t0"));
    show!(ann == new!(User { token: "t0", name: "Ann" }));
    show!((ann.with_age(22).age(), ann.age()));
    show!(HashSet::from([Point::new(0.0, f64::NAN), Point::new(-0.0, f64::NAN)]).len());
}

#[derive(Value)]
#[value(derive(FromStr, Display))]
struct Email(#[value(coerce, normalize(trim, lowercase), validate = has_at)] String);

fn has_at(text: &str) -> Result<(), &'static str> {
    if text.contains('@') { Ok(()) } else { Err("must contain an @") }
}

#[derive(Value)]
#[value(validate = Self::check)]
struct Booking {
    #[value(coerce, normalize(trim), length = 1..=64)]
    guest: String,
    #[value(range = 1..=365)]
    first: u16,
    #[value(default = |first| *first, range = 1..=365)]
    last: u16,
    #[value(derived = |first, last| last.abs_diff(*first) + 1)]
    days: u16,
}

impl Booking {
    fn check(&self) -> Result<(), Error> {
        if self.last < self.first { Err(Error::at("last", "must not be before first")) } else { Ok(()) }
    }
}

fn rules() -> Result<(), Error> {
    println!("\nRules: every route passes one gate");
    println!("  Its order: coerce or default, normalise, field rules, derived fields, type rules.");
    let booking = Booking::new("  Ann ", 10)?;
    show!(Booking::new("  Ann ", 10)?);
    show!(booking.with_last(12)?.days());
    refused!(Booking::new("   ", 400));
    refused!(booking.with_last(9));
    show!(" Ann@Example.org ".parse::<Email>()?);
    refused!(Email::new("ann"));
    println!("  The one way round it is a struct literal in the module that defines the type:");
    show!(Email("not checked".to_owned()));
    Ok(())
}

#[derive(Value)]
#[value(extendable, derive(Reflect))]
struct Person {
    #[value(coerce, length = 1..)]
    forename: String,
    #[value(coerce, default = "Doe")]
    surname: String,
}

#[derive(Value)]
#[value(derive(Reflect))]
struct Author {
    #[value(flatten(default(surname = "Ronson")))]
    person: Person,
    #[value(item = book)]
    books: Vec<Book>,
}

#[derive(Value)]
#[value(derive(Reflect))]
struct Book {
    #[value(coerce)]
    title: String,
    #[value(range = 1..=5)]
    stars: u8,
}

fn composition() -> Result<(), Error> {
    println!("\nComposition: inherited fields, nested changes");
    let jon = Author::builder().forename("Jon").book(Book::new("Notes", 3)?).build()?;
    show!(jon);
    refused!(jon.with_forename(""));
    refused!(with!(jon, books[0].stars = 9, books[1].stars = 4));

    println!("\nReflection: paths and differences");
    let later = with!(jon, surname = "Snow", books[0].stars = 5)?;
    show!(later.dig("books[0].stars"));
    refused!(later.try_field("surnam"));
    for change in jon.diff(&later).changes() {
        println!("  changed {change}");
    }
    Ok(())
}

fn main() -> Result<(), Error> {
    values();
    rules()?;
    composition()?;
    println!("\nFor files and requests, see the examples `config` and `api`.");
    Ok(())
}
