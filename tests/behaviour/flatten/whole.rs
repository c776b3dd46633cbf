//! `flatten(whole)`.

use crate::support::problems;
use selfsame::{Value, with};

#[derive(Value)]
#[value(extendable)]
struct Person {
    #[value(coerce, normalize = |name: String| name + "!", length = 2..)]
    name: String,
    age: u8,
    #[value(item = tag)]
    tags: Vec<u8>,
    #[value(derived = |age| *age / 10, range = ..20)]
    decade: u8,
}

#[derive(Value)]
#[value(extendable)]
struct Author {
    books: u8,
    #[value(flatten(whole))]
    person: Person,
    #[value(derived = |name| name.len())]
    letters: usize,
}

#[derive(Value)]
struct Laureate {
    #[value(flatten)]
    author: Author,
    #[value(derived = |age| *age, range = 30..)]
    age_at_award: u8,
}

#[derive(Value)]
struct Shelf {
    author: Author,
}

fn person(name: &str, age: u8) -> Person {
    Person::builder().name(name).age(age).tag(1).build().unwrap()
}

#[test]
fn the_setter_stands_for_every_inner_field_and_a_later_one_changes_its_own() {
    let author = Author::builder().person(person("Ann", 40)).books(1).build().unwrap();
    assert_eq!((author.person(), author.letters()), (&person("Ann", 40), 4));

    let changed = Author::builder().age(1).books(1).person(person("Ann", 40)).age(50).tag(2).build().unwrap();
    assert_eq!((changed.name(), changed.decade(), changed.tags()), ("Ann!", 5, &[1, 2][..]));
    assert_eq!(problems(author.to_builder().person(person("Bo", 1)).name("").build()), ["name length"]);
}

#[test]
fn a_copy_derives_anew_from_the_whole_value() {
    let author = Author::new(1, "Ann", 40).unwrap();
    let expected = Author::builder().books(1).person(person("Bo", 70)).build().unwrap();
    assert_eq!(author.with_person(person("Bo", 70)), expected);
    assert_eq!(with!(author, person = person("Bo", 70)), expected);
    assert_eq!(with!(Shelf::new(author), author.person = person("Bo", 70)).author(), &expected);
}

#[test]
fn a_type_further_out_has_the_setter_too_and_runs_its_own_rules() {
    let laureate = Laureate::builder().person(person("Ann", 40)).books(1).build().unwrap();
    assert_eq!(laureate.with_person(person("Bo", 70)).unwrap().age_at_award(), 70);
    assert_eq!(problems(laureate.with_person(person("Cy", 20))), ["age_at_award range"]);
}

#[test]
fn an_open_inner_value_is_checked_again() {
    #[derive(Value)]
    #[value(extendable, open)]
    struct Row<T> {
        #[value(range = 1..)]
        pub id: u8,
        pub data: T,
    }
    #[derive(Value)]
    #[value(builder(dynamic))]
    struct Record<T> {
        #[value(flatten(whole))]
        row: Row<T>,
    }
    assert_eq!(problems(Record::builder().row(Row { id: 0, data: 'a' }).build()), ["id range"]);
    let record = Record::builder().row(Row { id: 1, data: 'a' }).build().unwrap();
    assert_eq!(problems(record.with_row(Row { id: 0, data: 'b' })), ["id range"]);
}
