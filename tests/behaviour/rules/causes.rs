//! Own messages, parameters and typed causes.

use crate::support::{load_json, problems};
use selfsame::{Error, Value, Violation};
use std::num::{ParseIntError, TryFromIntError};
use std::panic::{RefUnwindSafe, UnwindSafe};

#[derive(Debug, PartialEq)]
struct Odd(u8);

impl std::fmt::Display for Odd {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("is odd")
    }
}

impl std::error::Error for Odd {}

fn even(number: &u8) -> Result<(), Odd> {
    if number.is_multiple_of(2) { Ok(()) } else { Err(Odd(*number)) }
}

#[derive(Debug)]
struct Taken<'a>(&'a str);

impl std::fmt::Display for Taken<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} is taken", self.0)
    }
}

impl std::error::Error for Taken<'_> {}

impl<'a> Taken<'a> {
    fn early(name: &'a str) -> Result<(), Self> {
        Err(Self(name))
    }
}

fn free(name: &str) -> Result<(), Taken<'_>> {
    Err(Taken(name))
}

fn params<T: std::fmt::Debug>(result: Result<T, Error>) -> Vec<String> {
    let of = |violation: &Violation| {
        violation.params().map(|(name, value)| format!("{name}={value}")).collect::<Vec<_>>().join(" ")
    };
    result.unwrap_err().violations().iter().map(of).collect()
}

#[test]
fn parameters_tell_what_the_rule_asked_for() {
    #[derive(Value)]
    struct Form {
        #[value(range = 1..=5)]
        closed: u8,
        #[value(range = ..0.5)]
        open: f32,
        #[value(length = 1..3)]
        text: &'static str,
        #[value(pattern = "a+", one_of = ["a", "aa"])]
        word: &'static str,
    }

    assert_eq!(
        params(Form::new(9, 1.0, "", "b")),
        ["min=1 max=5", "below=0.5", "min=1 max=2", "pattern=a+", "allowed=a, aa"]
    );
}

#[test]
fn every_rule_takes_a_message_and_a_code() {
    #[derive(Value)]
    #[value(validate(|_: &Self| Err("no"), code = "whole"))]
    struct Form {
        #[value(length(..=1, message = "{{at most}} {max}"), each(range(1.., code = "item")), unique(message = "twice"))]
        items: Vec<u8>,
        #[value(validate(even, message = "pairs only", code = "pairs"))]
        count: Option<u8>,
    }

    let error = Form::builder().items(vec![0, 0]).count(1).build().unwrap_err();
    let found: Vec<_> =
        error.violations().iter().map(|it| format!("{} {}: {}", it.path(), it.code(), it.message())).collect();
    let (first, second) = ("items[0] item: must be at least 1", "items[1] item: must be at least 1");
    assert_eq!(
        found,
        ["items length: {at most} 1", first, second, "items[1] unique: twice", "count pairs: pairs only"]
    );
    assert_eq!(error.violations()[4].cause(), Some(&Odd(1)));
    assert_eq!(problems(Form::new(Vec::new())), ["whole"]);
}

#[test]
fn a_cause_survives_nesting_and_loading() {
    #[derive(Value)]
    #[value(derive(Deserialize))]
    struct Pair(#[value(each(validate = even))] Vec<u8>);

    assert_eq!(load_json::<Vec<Pair>>("[[2, 3]]").unwrap_err().violations()[0].cause(), Some(&Odd(3)));
}

#[test]
fn coercions_keep_their_causes_unless_the_field_is_secret() {
    #[derive(Value)]
    struct Form {
        #[value(coerce(parse))]
        parsed: u8,
        #[value(coerce(try_into))]
        converted: u8,
        #[value(coerce = |number: u8| -> Result<u8, Odd> { even(&number).map(|()| number) })]
        own: u8,
        #[value(secret, coerce(parse))]
        pin: u8,
        #[value(secret, validate = even)]
        key: u8,
    }

    let error = Form::new("x", 300, 1, "x", 1).unwrap_err();
    let [parsed, converted, own, pin, key] = error.violations() else { panic!("{error}") };
    assert!(parsed.cause::<ParseIntError>().is_some() && parsed.cause::<Odd>().is_none());
    assert!(converted.cause::<TryFromIntError>().is_some() && own.cause() == Some(&Odd(1)));
    assert!(pin.cause::<ParseIntError>().is_none() && key.cause::<Odd>().is_none());
}

#[test]
fn an_error_may_borrow_from_the_value() {
    fn short(name: &impl AsRef<str>) -> Result<(), Odd> {
        even(&(name.as_ref().len() as u8))
    }

    #[derive(Value)]
    struct Name(
        #[value(coerce, validate = free, validate = short, validate = |name| -> Result<(), Taken<'_>> { free(name) })]
        String,
    );

    let error = Name::new("ann").unwrap_err();
    assert_eq!(format!("{error:#}"), "ann is taken\nis odd\nann is taken");
    assert_eq!(error.violations()[1].cause(), Some(&Odd(3)));
}

#[test]
#[allow(mismatched_lifetime_syntaxes, clippy::redundant_closure, clippy::explicit_auto_deref)]
fn an_error_may_borrow_without_saying_so() {
    fn free_of(name: &str, _: u8) -> Result<(), Taken> {
        free(name)
    }

    fn outlives<'a>(name: &&'a str) -> Result<(), Taken<'a>> {
        Err(Taken(name))
    }

    #[derive(Value)]
    #[value(validate = |it| Err(Taken(&it.name)))]
    struct Owner {
        #[value(validate = |name| free(name), validate = |name| free_of(name, 1), validate = |name| free(name.trim()))]
        #[value(validate = |name| if name.is_empty() { Ok(()) } else { Err(Taken(name)) }, validate = Taken::early)]
        #[value(validate = |name| if let Some(rest) = name.get(..) { Err(Taken(rest)) } else { Ok(()) })]
        #[value(validate = |name| -> Result<(), Taken> { free(name) }, validate = |name| -> Result<(), _> { free(name) })]
        name: String,
        #[value(coerce = |text: &str| -> Result<_, Taken> { free(text).map(|()| 1) })]
        first: u8,
        #[value(coerce = |text: &str| -> Result<u8, _> { free(text).map(|()| 1) })]
        second: u8,
    }

    #[derive(Value)]
    struct Borrower<'a>(#[value(validate = outlives, validate = |name| Err(Taken(*name)))] &'a str);

    let errors =
        [Owner::new("ann".into(), "ann", "ann").unwrap_err(), Borrower::new(&String::from("ann")).unwrap_err()];
    let messages: Vec<_> = errors.iter().flat_map(Error::violations).map(Violation::message).collect();
    assert_eq!(messages, ["ann is taken"; 12]);
}

#[test]
#[allow(noop_method_call)]
fn an_error_may_borrow_through_a_guard_a_noop_clone_or_a_part_of_the_argument() {
    fn free_if(name: &str, test: impl Fn(char) -> bool) -> Result<(), Taken<'_>> {
        if name.chars().all(test) { Ok(()) } else { Err(Taken(name)) }
    }

    #[derive(Value)]
    struct Owner {
        #[value(validate = |name| match name.len() { length if length > 2 => Err(Taken(name)), _ => Ok(()) })]
        #[value(validate = |name: &str| Err(Taken(name.clone())), validate = |name| free_if(name, |c| c.is_numeric()))]
        name: String,
        #[value(coerce = |pair: (&str, u8)| -> Result<u8, _> { Err(Taken(pair.0)) })]
        first: u8,
        #[value(coerce = |&text: &&str| -> Result<u8, _> { Err(Taken(text)) })]
        second: u8,
    }

    let error = Owner::new("ann".into(), ("ann", 1), &"ann").unwrap_err();
    assert_eq!(error.violations().iter().map(Violation::message).collect::<Vec<_>>(), ["ann is taken"; 5]);
}

#[test]
#[allow(clippy::redundant_closure)]
fn a_closure_keeps_a_cause_that_plainly_owns_its_data() {
    fn below(number: &impl Copy, limit: u8) -> Result<(), Odd> {
        Err(Odd(limit + size_of_val(number) as u8))
    }

    #[derive(Value)]
    struct Form {
        #[value(validate = |n| if n % 2 == 0 { Ok(()) } else { Err(Odd(*n)) }, validate = |&n| even(&n))]
        #[value(validate = |n| even(n), validate = |n| below(n, 0), validate = |_| Err(Odd(1)))]
        #[value(validate = |n| -> Result<(), Odd> { even(&n.pow(1)) })]
        number: u8,
        #[value(coerce = |text: &str| -> Result<_, Odd> { Err(Odd(text.len() as u8)) })]
        length: u8,
        #[value(validate = |pair| Err(Odd(pair.0)))]
        pair: (u8, u8),
        #[value(validate = |text| text.parse::<u8>().map(drop))]
        text: String,
    }

    let error = Form::new(1, "a", (1, 2), "x".into()).unwrap_err();
    let (parsed, own) = error.violations().split_last().unwrap();
    assert_eq!(own.iter().map(Violation::cause).collect::<Vec<_>>(), [Some(&Odd(1)); 8]);
    assert!(parsed.cause::<ParseIntError>().is_some());
}

#[test]
fn causes_and_parameters_are_no_part_of_equality_or_of_any_form() {
    #[derive(Value)]
    struct Count(#[value(validate(even, code = "range"), range(..1, message = "is odd"))] u8);

    fn has_its_traits<T: Clone + Eq + Send + Sync + UnwindSafe + RefUnwindSafe>(_: &T) {}

    let error = Count::new(1).unwrap_err();
    let [with_cause, with_param] = error.violations() else { panic!("{error}") };
    assert_eq!(with_cause, with_param);
    assert_eq!(format!("{with_cause:?}"), format!("{with_param:?}"));
    assert_eq!(serde_json::to_string(with_param).unwrap(), r#"{"path":"","code":"range","message":"is odd"}"#);
    has_its_traits(&error);
    has_its_traits(with_cause);
    assert_eq!(size_of::<Error>(), size_of::<usize>());
}

#[test]
fn errors_can_be_joined_coded_and_reworded() {
    assert_eq!(Error::all([]), Ok(()));
    let error = Error::all([Error::at("a", "one").with_code("first"), Error::at("b[1]", "two")]).unwrap_err();
    let error = error.reword(|violation| (violation.code() == "first").then(|| "eins".to_owned()));
    assert_eq!(format!("{error:#}"), "a: eins\nb[1]: two");
    assert_eq!(problems(Err::<(), _>(error)), ["a first", "b[1] invalid"]);
}
