//! `load_json` and `patch_json`, which take JSON text or bytes.

use crate::support::problems;
use selfsame::{Value, load_json, patch_json};

#[derive(Value)]
#[value(derive(Deserialize))]
struct Pet {
    #[value(length = 1..)]
    name: String,
    #[value(range = ..=30)]
    age: u8,
    weight: Option<f32>,
}

const REX: &str = r#"{"name": "Rex", "age": 3}"#;
const BIRTHDAY: &str = r#"{"age": 4}"#;

fn rex(age: u8) -> Pet {
    Pet::new("Rex".into(), age).unwrap()
}

#[test]
fn text_and_bytes_are_read_owned_or_borrowed() {
    let (text, bytes) = (REX.to_owned(), REX.as_bytes().to_vec());
    for read in [load_json(REX), load_json(&text), load_json(&bytes), load_json(REX.as_bytes())] {
        assert_eq!(read, Ok(rex(3)));
    }
    assert_eq!(load_json::<u8>(b"7"), Ok(7));

    let (text, bytes) = (BIRTHDAY.to_owned(), BIRTHDAY.as_bytes().to_vec());
    for patched in [patch_json(&rex(3), BIRTHDAY), patch_json(&rex(3), &text), patch_json(&rex(3), &bytes)] {
        assert_eq!(patched, Ok(rex(4)));
    }
}

#[test]
fn a_value_borrows_from_the_document() {
    #[derive(Value)]
    #[value(derive(Deserialize))]
    struct Tag<'a> {
        name: &'a str,
    }
    let bytes = REX.as_bytes().to_vec();
    let tag: Tag<'_> = load_json(&bytes).unwrap();
    assert_eq!(tag.name(), "Rex");
    assert!(bytes.as_ptr_range().contains(&tag.name().as_ptr()));
}

#[test]
fn every_problem_is_listed() {
    // A sequence in place of a float comes first: that would end the list of `load`.
    let text = r#"{"weight": [1], "name": "", "age": 31}"#;
    assert_eq!(problems(load_json::<Pet>(text)), ["name length", "age range", "weight type"]);
    let text = r#"{"name": "", "age": "x", "weight": "y"}"#;
    assert_eq!(problems(patch_json(&rex(3), text)), ["name length", "age type", "weight type"]);
}

#[test]
fn text_after_the_value_is_a_syntax_violation() {
    for after in ["x", " {}", ",", "\n]", "\0", "\u{feff}"] {
        assert_eq!(problems(load_json::<Pet>(&format!("{REX}{after}"))), ["syntax"], "{after:?}");
        assert_eq!(problems(patch_json(&rex(3), &format!("{BIRTHDAY}{after}"))), ["syntax"], "{after:?}");
    }
    assert_eq!(load_json(&format!("{REX} \r\n\t")), Ok(rex(3)));
    assert_eq!(patch_json(&rex(3), &format!("{BIRTHDAY} \r\n\t")), Ok(rex(4)));
}

#[test]
fn one_leading_byte_order_mark_is_skipped() {
    assert_eq!(load_json(&format!("\u{feff}{REX}")), Ok(rex(3)));
    assert_eq!(patch_json(&rex(3), &format!("\u{feff}{BIRTHDAY}")), Ok(rex(4)));
    assert_eq!(problems(load_json::<Pet>("\u{feff}{\"age\": 31}")), ["name missing", "age range"]);
    for before in ["\u{feff}\u{feff}", " \u{feff}"] {
        assert_eq!(problems(load_json::<Pet>(&format!("{before}{REX}"))), ["syntax"]);
        assert_eq!(problems(patch_json(&rex(3), &format!("{before}{BIRTHDAY}"))), ["syntax"]);
    }
}

#[test]
fn what_is_not_json_is_a_syntax_violation() {
    for bytes in [&b""[..], b" ", b"\xef\xbb\xbf", b"\xef\xbb", b"\xff\xfe{\0}\0", b"{", b"{\"\xff\": 1}"] {
        assert_eq!(problems(load_json::<Pet>(bytes)), ["syntax"], "{}", bytes.escape_ascii());
        assert_eq!(problems(patch_json(&rex(3), bytes)), ["syntax"], "{}", bytes.escape_ascii());
    }
}
