use crate::Book;
use crate::repository::{Event, Problem, Record, Repository};
use crate::store::{Disk, Memory, Store};
use std::{cell::RefCell, rc::Rc};

fn record(key: &str, year: u16) -> Record<Book> {
    Record::new(key, Book::new(key, year).unwrap())
}

fn keys(found: Vec<Result<Record<Book>, Problem>>) -> Vec<String> {
    found
        .into_iter()
        .map(|found| found.map_or_else(|problem| problem.to_string(), |record| record.key().to_owned()))
        .collect()
}

fn saves_finds_selects_and_deletes(store: impl Store) {
    let mut books = Repository::new(store);
    for (key, year) in [("c", 2001), ("a", 1998), ("b", 2001)] {
        books.save(&mut record(key, year)).unwrap();
    }
    assert_eq!(keys(books.iter().unwrap().collect()), ["a", "b", "c"]);
    assert_eq!(keys(books.select(|book| book.year() < 2000).unwrap()), ["a"]);
    assert_eq!(keys(books.select_by(&[("year", &2001_u16), ("title", &"c".to_owned())]).unwrap()), ["c"]);

    let mut found = books.find("a").unwrap().unwrap();
    assert!(!found.is_changed());
    found.value = found.value.with_loans(2);
    assert!(found.is_changed());
    assert_eq!(found.changes().unwrap().to_string(), "loans: 0 -> 2");
    books.save(&mut found).unwrap();
    assert!(!found.is_changed());
    assert_eq!(books.find("a").unwrap().unwrap().value.loans(), 2);
    books.delete(found).unwrap();
    assert!(books.find("a").unwrap().is_none());
}

#[test]
fn both_stores_behave_alike() {
    let folder = tempfile::tempdir().unwrap();
    saves_finds_selects_and_deletes(Memory::default());
    saves_finds_selects_and_deletes(Disk::open(&folder.path().join("books")).unwrap());
}

#[test]
fn hooks_surround_each_event_and_may_refuse_it() {
    let log = Rc::new(RefCell::new(Vec::new()));
    let (before, after) = (log.clone(), log.clone());
    let mut books = Repository::new(Memory::default());
    books.before(move |event, _| {
        before.borrow_mut().push(format!("<{event:?}"));
        if event == Event::Destroy { Err("books stay".into()) } else { Ok(()) }
    });
    books.after(move |event, _, _| after.borrow_mut().push(format!("{event:?}>")));
    let mut book = record("a", 1998);
    books.save(&mut book).unwrap();
    books.save(&mut book).unwrap();
    assert_eq!(books.delete(book).unwrap_err().to_string(), "books stay");
    assert!(books.find("a").unwrap().is_some());
    assert_eq!(log.borrow().join(" "), "<Save <Create Create> Save> <Save Save> <Destroy <Find Find>");
}

#[test]
fn an_invalid_record_is_reported_with_its_key_and_left_intact() {
    let folder = tempfile::tempdir().unwrap();
    let (path, old) = (folder.path().join("books"), br#"{"title":"","year":1950}"#);
    Disk::open(&path).unwrap().set("old", Some(old)).unwrap();

    let mut books = Repository::new(Disk::open(&path).unwrap());
    books.save(&mut record("new", 2020)).unwrap();
    let problem = r#"record "old": invalid Book: title: must not be empty"#;
    assert_eq!(books.find("old").unwrap_err().to_string(), problem);
    assert_eq!(keys(books.select(|_| true).unwrap()), ["new", problem]);
    assert!(matches!(books.save(&mut record("old", 2020)), Err(Problem::Vetoed(_))));
    drop(books);
    assert_eq!(Disk::open(&path).unwrap().get("old").unwrap().unwrap(), old);
}
