//! Values in a key-value store: `cargo run --example repository -- [FILE]`.
//!
//! With a file they are kept in redb, and each run finds what the last one left.

mod repository;
mod store;
#[cfg(test)]
mod tests;

use repository::{Problem, Record, Repository};
use selfsame::Value;
use std::process::ExitCode;
use store::{Disk, Memory, Store};

#[derive(Value)]
#[value(derive(Serialize, Deserialize, Reflect))]
struct Book {
    #[value(coerce, length = 1..)]
    title: String,
    year: u16,
    #[value(default)]
    loans: u32,
}

fn run(store: impl Store) -> Result<(), Problem> {
    let mut books = Repository::<Book, _>::new(store);
    books.before(|_, key| if key.is_empty() { Err("a key must not be empty".into()) } else { Ok(()) });
    books.after(|event, key, _| println!("  hook: {event:?} {key}"));

    let mut atlas = match books.find("atlas")? {
        Some(found) => found,
        None => Record::new("atlas", Book::new("Atlas of Rivers", 1998)?),
    };
    atlas.value = atlas.value.with_loans(atlas.value.loans() + 1);
    println!("changed: {} ({})", atlas.is_changed(), atlas.changes().map_or("new".into(), |diff| diff.to_string()));
    books.save(&mut atlas)?;

    let mut leaflet = Record::new("leaflet", Book::new("Opening Hours", 2020)?);
    if books.find("leaflet")?.is_none() {
        books.save(&mut leaflet)?;
    }
    for found in books.select_by(&[("year", &1998_u16)])? {
        match found {
            Ok(record) => println!("from 1998: {} is {:?}", record.key(), record.value),
            Err(problem) => println!("{problem}"),
        }
    }
    books.delete(leaflet)
}

fn main() -> ExitCode {
    let outcome = match std::env::args_os().nth(1) {
        Some(path) => Disk::open(path.as_ref()).map_err(Problem::from).and_then(run),
        None => run(Memory::default()),
    };
    outcome.inspect_err(|problem| eprintln!("{problem}")).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
