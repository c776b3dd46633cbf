//! `open` types and `check`.

use crate::support::problems;
use selfsame::{Value, check, with};

#[derive(Value, serde::Deserialize)]
#[value(open, mutable, extendable, derive(Parts))]
struct Row {
    #[value(normalize(trim), length = 1..=3)]
    pub name: String,
    #[value(range = 1..)]
    pub count: u8,
    pub note: u8,
}

fn broken() -> Row {
    Row { name: " ab ".into(), count: 0, note: 0 }
}

#[test]
fn check_runs_every_rule_and_no_normaliser() {
    assert_eq!(problems(check(&broken())), ["name length", "count range"]);
    assert_eq!(check(&Row::new(" ab ".into(), 1, 0).unwrap()), Ok(()));
    assert!(check(&Box::new(broken())).unwrap_err().to_string().starts_with("invalid Row: name:"));
}

#[test]
fn every_copy_checks_every_field() {
    let copies = [
        broken().with_note(1),
        broken().to_builder().build(),
        broken().into_builder().build(),
        with!(broken(), note = 1),
    ];
    copies.into_iter().for_each(|copy| assert_eq!(problems(copy), ["name length", "count range"]));
    assert!(with!(broken(), name = "a".into(), count = 1).is_ok());
}

#[test]
fn a_setter_can_mend_one_of_two_fields() {
    let mut row = broken();
    row.set_note(1);
    assert!(row.set_count(0).is_err() && row.set_count(1).is_ok());
    assert_eq!(problems(check(&row)), ["name length"]);
}

#[test]
fn a_nested_or_flattened_open_value_is_checked_too() {
    #[derive(Value)]
    struct Table {
        #[value(validate = selfsame::check)]
        head: Option<Row>,
        #[value(each(validate = check))]
        rows: Vec<Row>,
        loose: Option<Row>,
    }

    #[derive(Value)]
    #[value(open, validate = |it: &Self| if it.id == 0 { Err("needs an id") } else { Ok(()) })]
    struct Record {
        #[value(flatten)]
        pub row: Row,
        pub id: u8,
    }

    let table = Table::builder().head(broken()).rows(vec![broken()]).build();
    assert_eq!(problems(table), ["head.name length", "head.count range", "rows[0].name length", "rows[0].count range"]);
    let table = Table::builder().rows(Vec::new()).loose(broken()).build().unwrap();
    assert_eq!(problems(with!(table, loose.count = 1)), ["loose.name length"]);
    let record = Record { row: broken(), id: 0 };
    assert_eq!(problems(check(&record)), ["name length", "count range"]);
    assert_eq!(problems(record.with_id(1)), ["name length", "count range"]);
    assert_eq!(problems(check(&Record { row: Row::new("a".into(), 1, 0).unwrap(), id: 0 })), ["invalid"]);
}

#[test]
fn a_patch_of_an_open_value_checks_what_it_does_not_name() {
    #[derive(Value)]
    #[value(open, derive(Deserialize))]
    struct Pair {
        #[value(range = 1..)]
        pub a: u8,
        pub b: u8,
    }

    assert_eq!(problems(selfsame::patch(&Pair { a: 0, b: 0 }, serde_json::json!({ "b": 1 }))), ["a range"]);
}
