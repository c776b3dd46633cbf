//! `validate` that returns `bool` or reads other fields, and `derived(.., fallible)`.

use crate::support::{problems, tick, ticks};
use selfsame::{Check, Error, Value, check, load_json, patch_json, with};
use std::num::ParseIntError;

#[derive(Value)]
#[value(mutable, derive(Deserialize))]
struct SignUp {
    #[value(coerce, validate(|repeat, password| { tick(); repeat == password }, message = "must match", code = "match"))]
    repeat: String,
    #[value(coerce, validate = |text| text.is_ascii())]
    password: String,
    #[value(coerce, email)]
    email: String,
    age: Option<u8>,
}

#[test]
fn a_predicate_says_that_the_value_is_not_valid() {
    let error = SignUp::new("é", "é", "a@b").unwrap_err();
    assert_eq!(
        (error.to_string().as_str(), error.violations()[0].code()),
        ("invalid SignUp: password: is not valid", "invalid")
    );
}

#[test]
fn a_rule_over_two_fields_is_listed_with_the_other_violations() {
    assert_eq!(problems(SignUp::new("a", "b", "nobody")), ["repeat match", "email email"]);
    let document = r#"{"repeat": "a", "password": "b", "email": 1, "age": -1}"#;
    assert_eq!(problems(load_json::<SignUp>(document)), ["repeat match", "email type", "age type"]);
}

#[test]
fn it_waits_for_the_fields_that_it_reads() {
    assert_eq!(ticks(|| assert_eq!(problems(SignUp::new("a", "é", "a@b")), ["password invalid"])), 0);
    assert_eq!(problems(load_json::<SignUp>(r#"{"repeat": "a", "email": "a@b"}"#)), ["password missing"]);
}

#[test]
fn it_runs_again_when_either_field_changes_and_only_then() {
    let mut form = SignUp::new("a", "a", "a@b").unwrap();
    assert_eq!(problems(form.with_password("b")), ["repeat match"]);
    assert_eq!(problems(form.with_repeat("b")), ["repeat match"]);
    assert_eq!(problems(form.set_password("b")), ["repeat match"]);
    assert_eq!(problems(patch_json(&form, r#"{"password": "b"}"#)), ["repeat match"]);
    assert_eq!(ticks(|| with!(form, password = "b", repeat = "b").unwrap()), 1);
    assert_eq!(ticks(|| form.with_age(1)), 0);
    assert_eq!(ticks(|| serde_json::from_str::<SignUp>(r#"{"repeat": "", "password": "", "email": ""}"#)), 1);
}

#[test]
fn an_option_arrives_as_it_is_declared() {
    #[derive(Value)]
    struct Contact {
        #[value(validate = |phone, email| phone.is_some() || email.is_some())]
        phone: Option<u32>,
        email: Option<char>,
    }
    assert_eq!(problems(Contact::new()), ["phone invalid"]);
    assert_eq!(problems(Contact::builder().email('a').build().unwrap().without_email()), ["phone invalid"]);
}

#[derive(Value)]
#[value(extendable)]
struct Stay {
    #[value(derived = |first, last| last - first)]
    nights: u8,
    #[value(validate = |last, first| last >= first, validate = |_, nights| *nights < 30)]
    last: u8,
    first: u8,
}

#[test]
fn nothing_is_derived_from_a_field_that_has_failed_such_a_rule() {
    #[derive(Value)]
    struct Bill {
        #[value(flatten)]
        stay: Stay,
        #[value(derived = |first, last| last - first)]
        due: u8,
        #[value(validate = |paid, nights| paid <= nights)]
        paid: u8,
    }
    assert_eq!(problems(Stay::new(1, 2)), ["last invalid"]);
    assert_eq!(problems(Stay::new(40, 2)), ["last invalid"]);
    assert_eq!(problems(Bill::new(1, 2, 0)), ["last invalid"]);
    assert_eq!(problems(Bill::new(5, 2, 3).unwrap().with_first(4)), ["paid invalid"]);
}

#[test]
fn check_runs_such_rules_on_an_open_value() {
    #[derive(Value)]
    #[value(open)]
    struct Span<T: PartialOrd> {
        #[value(validate = |start, end| start <= end)]
        pub start: T,
        pub end: T,
        #[value(range = 1.., validate = |step, start, end| *step == 1 || start < end)]
        pub step: u8,
    }
    fn checked(value: &impl Check) -> Vec<String> {
        problems(check(value))
    }
    assert_eq!(checked(&Span { start: 2, end: 1, step: 2 }), ["start invalid", "step invalid"]);
    assert_eq!(checked(&Box::new(Span { start: 2, end: 1, step: 0 })), ["start invalid", "step range"]);
    assert_eq!(problems(Span { start: 2, end: 1, step: 1 }.with_step(1)), ["start invalid"]);
}

#[derive(Value)]
#[value(mutable)]
struct Line {
    count: u8,
    note: bool,
    #[value(derived(|count| { tick(); count.checked_mul(2).ok_or("is too large") }, fallible))]
    total: u8,
    #[value(derived = |total| total - 1)]
    rounded: u8,
}

#[test]
fn the_error_of_a_derivation_is_a_violation_of_its_field() {
    assert_eq!(Line::new(200, true).unwrap_err().to_string(), "invalid Line: total: is too large");
    let mut line = Line::new(2, true).unwrap();
    assert_eq!(problems(line.with_count(200)), ["total invalid"]);
    assert_eq!(problems(line.set_count(200)), ["total invalid"]);
    assert_eq!((line.count(), line.with_count(3).unwrap().rounded()), (2, 5));
    assert_eq!(ticks(|| assert_eq!(line.with_note(false).total(), 4)), 0);
}

#[test]
fn a_cause_is_kept_unless_the_closure_reads_a_secret() {
    #[derive(Value)]
    struct Codes {
        shown: String,
        #[value(secret)]
        hidden: String,
        #[value(derived(|shown| -> Result<u8, ParseIntError> { shown.parse() }, fallible))]
        first: u8,
        #[value(secret, derived(|hidden| -> Result<u8, ParseIntError> { hidden.parse() }, fallible))]
        second: u8,
        #[value(validate = |_, hidden| -> Result<(), ParseIntError> { hidden.parse::<u8>().map(drop) })]
        third: u8,
    }
    let error = Codes::new("a".into(), "b".into(), 0).unwrap_err();
    let causes: Vec<_> = error.violations().iter().map(|it| it.cause::<ParseIntError>().is_some()).collect();
    assert_eq!(causes, [true, false, false]);
}

#[test]
fn an_error_of_the_user_takes_a_parameter_and_a_path() {
    let error = Error::at("count", "is too many").with_param("max", 1).with_param("max", 2).under(r#"lines[2]["a b"]"#);
    assert_eq!(error.to_string(), r#"lines[2]["a b"].count: is too many"#);
    assert_eq!(Vec::from_iter(error.violations()[0].params()), [("max", "2")]);
    assert_eq!(Line::new(200, true).unwrap_err().under("line").to_string(), "line.total: is too large");
}
