//! State in persistent collections, with undo, diffs and readers on other threads:
//! `cargo run --example history`.

use imbl::{OrdMap, Vector, ordmap, vector};
use selfsame::{Error, Reflect, Value, with};
use std::sync::mpsc;

#[derive(Value)]
#[value(derive(Reflect))]
struct Card {
    #[value(coerce, normalize(trim), length = 1..=80)]
    title: String,
    #[value(range = 1..=13)]
    points: u8,
}

#[derive(Value)]
#[value(derive(Reflect))]
struct Board {
    #[value(coerce)]
    name: String,
    columns: OrdMap<String, Vector<Card>>,
}

/// Undo is keeping the old values, which share nearly all their memory with the new ones.
struct History {
    earlier: Vec<Board>,
    current: Board,
}

impl History {
    fn change(&mut self, change: impl FnOnce(&Board) -> Result<Board, Error>) -> Result<(), Error> {
        let next = change(&self.current)?;
        println!("{}", self.current.diff(&next));
        self.earlier.push(std::mem::replace(&mut self.current, next));
        Ok(())
    }

    fn undo(&mut self) {
        if let Some(previous) = self.earlier.pop() {
            println!("undo {}", self.current.diff(&previous));
            self.current = previous;
        }
    }
}

fn points(board: &Board) -> u32 {
    board.columns().values().flatten().map(|card| u32::from(card.points())).sum()
}

/// The bytes allocated for a copy with another name, and for one with another card.
fn cost(cards: usize) -> Result<(u64, u64), Error> {
    let column = std::iter::repeat_n(Card::new("Task", 1)?, cards).collect();
    let board = Board::new("Big", OrdMap::unit("todo".to_owned(), column));
    let renamed = allocation_counter::measure(|| drop(board.with_name("Other")));
    let changed = allocation_counter::measure(|| assert!(with!(board, columns["todo"][cards / 2].points = 2).is_ok()));
    Ok((renamed.bytes_total, changed.bytes_total))
}

fn main() -> Result<(), Error> {
    let cards = vector![Card::new("Plan", 3)?, Card::new("Write", 5)?];
    let mut history =
        History { earlier: Vec::new(), current: Board::new("Launch", ordmap! { "todo".to_owned() => cards }) };

    let (publish, versions) = mpsc::channel::<Board>();
    let reader = std::thread::spawn(move || versions.iter().map(|board| points(&board)).collect::<Vec<_>>());
    let publish = move |history: &History| publish.send(history.current.clone()).expect("the reader is running");

    publish(&history);
    history.change(|board| with!(board, columns["todo"][1].points = 8))?;
    publish(&history);
    if let Err(error) =
        history.change(|board| with!(board, columns["todo"][0].points = 99, columns["done"][0].points = 1))
    {
        println!("{error}");
    }
    history.undo();
    publish(&history);
    drop(publish);
    println!("dig: {:?}", history.current.dig("columns.todo[1].points"));
    println!("the reader saw totals of {:?}", reader.join().expect("the reader does not panic"));

    for cards in [1_000, 100_000] {
        let (renamed, changed) = cost(cards)?;
        println!("{cards} cards: {renamed} bytes to rename the board, {changed} to change one card");
    }
    Ok(())
}

#[test]
fn a_copy_shares_the_collections() {
    let (small, large) = (cost(1_000).unwrap(), cost(100_000).unwrap());
    assert_eq!(small.0, large.0);
    // One more level of the tree is copied, not a hundred times the cards.
    assert!(large.1 < 2 * small.1, "{small:?} {large:?}");
}
