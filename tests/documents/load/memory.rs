//! Reading holds at most 64 KiB and 20 times its input, beyond the value that it gives.

use selfsame::{Error, Value, load, load_text, load_with};
use serde::de::DeserializeOwned;
use std::collections::BTreeMap;

/// The codes of the violations.
#[track_caller]
fn bounded<T>(input: usize, read: impl FnOnce() -> Result<T, Error>) -> Vec<&'static str> {
    let mut error = None;
    let most = allocation_counter::measure(|| error = read().err()).bytes_max as usize;
    assert!(most <= 64 * 1024 + 20 * input, "{most} bytes for an input of {input}");
    error.iter().flat_map(Error::violations).map(selfsame::Violation::code).collect()
}

#[track_caller]
fn json<T: DeserializeOwned>(text: &str) -> Vec<&'static str> {
    let source = || serde_json::Deserializer::from_str(text);
    let once = bounded(text.len(), || load::<T>(&mut source()));
    assert_eq!(bounded(text.len(), || load_with::<T>(|pass| pass.read(&mut source()))), once);
    once
}

#[track_caller]
fn form<T: DeserializeOwned>(pairs: impl Iterator<Item = (String, &'static str)>) -> Vec<&'static str> {
    let pairs: Vec<_> = pairs.collect();
    let input = pairs.iter().map(|(key, value)| key.len() + value.len()).sum();
    bounded(input, || load_text::<T>(pairs.iter().map(|(key, value)| (key, value))))
}

#[derive(Value)]
#[value(default, derive(Deserialize))]
struct Sheet {
    ids: Vec<u8>,
    rows: BTreeMap<String, Vec<u8>>,
}

#[derive(Value)]
#[value(derive(Deserialize))]
struct Tree(Vec<Tree>);

#[test]
fn a_long_key_is_not_copied_for_every_problem_under_it() {
    for length in [1000, 1_000_000] {
        let codes = json::<Sheet>(&format!(r#"{{"rows": {{"{}": [{}1]}}}}"#, "k".repeat(length), "[],".repeat(90)));
        assert_eq!((codes[0], codes.last()), ("type", Some(&"limit")));
    }
}

#[test]
fn many_long_keys_pay_for_themselves() {
    let rows: Vec<_> = (0..100).map(|at| format!(r#""{at}{}": 1"#, "k".repeat(5000))).collect();
    assert_eq!(json::<Sheet>(&format!(r#"{{"rows": {{{}}}}}"#, rows.join(","))), ["type"; 100]);
}

#[test]
fn deep_paths_are_not_copied_for_every_problem_under_them() {
    let (open, problems, close) = ("[".repeat(120), "1,".repeat(90), "]".repeat(120));
    assert_eq!(json::<Tree>(&format!("{open}{problems}1{close}")).last(), Some(&"limit"));
    assert_eq!(json::<Tree>(&format!("{}1{close}", format!("[{problems}").repeat(120))).last(), Some(&"limit"));
}

#[test]
fn unknown_keys_at_every_level_count_too() {
    #[derive(Value)]
    #[value(derive(Deserialize))]
    #[serde(deny_unknown_fields)]
    struct Strict {
        inner: Option<Box<Strict>>,
    }
    let level = format!(r#"{{{}"inner":"#, r#""a":0,"#.repeat(90));
    assert_eq!(json::<Strict>(&format!("{}null{}", level.repeat(120), "}".repeat(120))).last(), Some(&"limit"));
}

#[test]
fn skipped_values_are_remembered_within_the_bound() {
    let text = format!(r#"(rows: {{"{}": [{}]}})"#, "k".repeat(1000), "[],".repeat(200));
    let read = || load_with::<Sheet>(|pass| pass.read(&mut ron::Deserializer::from_str(&text).unwrap()));
    assert_eq!(bounded(text.len(), read).last(), Some(&"limit"));
    let text = format!("[{}]", "[],".repeat(200));
    let read = || load_with::<Vec<u8>>(|pass| pass.read(&mut ron::Deserializer::from_str(&text).unwrap()));
    assert_eq!(bounded(text.len(), read).len(), 101);
}

#[test]
fn a_form_takes_no_memory_for_the_steps_of_its_keys() {
    for step in [".", ".a", "[]", "[0]"] {
        form::<Sheet>((0..1000).map(|at| (format!("k{at}{}", step.repeat(120)), "1")));
        form::<Sheet>((0..1000).map(|at| (format!("rows[{at}]{}", step.repeat(120)), "1")));
    }
    assert!(form::<Sheet>((0..100_000).map(|_| ("a".to_owned(), "1"))).is_empty());
}

#[test]
fn blank_items_are_remembered_within_the_bound() {
    assert!(form::<Sheet>((0..70_000).map(|_| ("ids".to_owned(), ""))).is_empty());
    assert!(form::<Sheet>((0..140_000).map(|at| ("ids".to_owned(), ["", "1"][at % 2]))).is_empty());
}

#[test]
fn an_index_allocates_nothing_by_its_size() {
    assert!(form::<Sheet>((1..1000).map(|at| (format!("ids[{}]", usize::MAX / at), "1"))).is_empty());
}

#[test]
fn an_announced_length_allocates_nothing_by_its_size() {
    let bytes = [0xdd, 0xff, 0xff, 0xff, 0xff].repeat(100);
    let read = || load_with::<Tree>(|pass| pass.read(&mut rmp_serde::Deserializer::from_read_ref(&bytes)));
    assert_eq!(bounded(bytes.len(), read), ["syntax"]);
}

#[test]
fn a_patch_holds_no_more_than_a_document_does() {
    #[derive(Clone, Default, serde::Serialize, serde::Deserialize)]
    struct Foreign {
        count: u8,
    }

    #[derive(Value)]
    #[value(default, derive(Deserialize), skip(PartialEq, Hash, Debug))]
    struct Record {
        foreign: Foreign,
        rows: BTreeMap<u32, u8>,
        sheet: Option<Sheet>,
    }

    let patched = |text: String| {
        bounded(text.len(), || selfsame::patch(&Record::new(), &mut serde_json::Deserializer::from_str(&text)))
    };
    let keys = |value: &str| (0..50_000).map(|key| format!(r#""{key}":{value}"#)).collect::<Vec<_>>().join(",");
    assert!(patched(format!(r#"{{"foreign": {{"x": [{}0]}}}}"#, "0,[],".repeat(100_000))).is_empty());
    assert!(patched(format!(r#"{{"foreign": {{{}}}}}"#, keys("0"))).is_empty());
    assert!(patched(format!(r#"{{"rows": {{{}}}}}"#, keys("null"))).is_empty());
    let long_key = format!(r#"{{"sheet": {{"rows": {{"{}": [{}1]}}}}}}"#, "k".repeat(100_000), "[],".repeat(90));
    assert_eq!(patched(long_key).last(), Some(&"limit"));
}
