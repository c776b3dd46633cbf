use crate::support::{problems, tick, ticks};
use selfsame::{Error, Segment, Value};
use std::collections::{BTreeSet, HashMap};
use std::net::Ipv4Addr;
use std::time::Duration;

#[derive(Value)]
#[value(validate = Self::check)]
pub struct Booking {
    #[value(coerce, normalize(trim), length = 1..=64)]
    guest: String,
    #[value(coerce(parse))]
    host: Ipv4Addr,
    #[value(range = 1..=365)]
    first: u16,
    last: u16,
}

impl Booking {
    fn check(&self) -> Result<(), Error> {
        if self.last < self.first {
            return Err(Error::at("last", "must not be before first"));
        }
        Ok(())
    }
}

#[test]
fn one_error_holds_every_failure_in_field_order() {
    let error = Booking::builder().last(1).first(400).host("10.0.0.1").guest("  ").build().unwrap_err();
    assert_eq!(error.to_string(), "invalid Booking: guest: must not be empty; first: must be at most 365");
    assert_eq!(format!("{error:#}"), "guest: must not be empty\nfirst: must be at most 365");
    assert_eq!(problems(Booking::new("", "x", 0, 0)), ["guest length", "host coerce", "first range"]);
    assert_eq!(problems(Booking::new("a", "10.0.0.1", 2, 1)), ["last invalid"]);
}

#[test]
fn a_failed_coercion_waits_for_build_and_can_be_replaced() {
    let builder = || Booking::builder().guest(" a ").first(1).last(1).host("nowhere");
    assert_eq!(problems(builder().build()), ["host coerce"]);
    assert_eq!(builder().host(String::from("10.0.0.1")).build().unwrap().guest(), "a");
}

#[test]
fn the_error_is_small_shareable_and_serialisable() {
    fn assert_traits<T: Send + Sync + Clone + std::error::Error + 'static>() {}
    assert_traits::<Error>();
    assert_eq!(size_of::<Result<(), Error>>(), size_of::<usize>());
    let error = Error::at("lines[2].quantity", "no\nway");
    let segments: Vec<_> = error.violations()[0].path().segments().cloned().collect();
    assert_eq!(segments, [Segment::Field("lines".into()), Segment::Index(2), Segment::Field("quantity".into())]);
    assert_eq!(error.to_string(), "lines[2].quantity: no\\nway");
    let json =
        serde_json::json!({ "violations": [{ "path": "lines[2].quantity", "code": "invalid", "message": "no\nway" }] });
    assert_eq!(serde_json::to_value(&error).unwrap(), json);
}

/// The message for one value of a newtype with the given options.
macro_rules! message {
    ($ty:ty, $value:expr, $($option:tt)*) => {{
        #[derive(Value)]
        struct Checked(#[value($($option)*)] $ty);
        Checked::new($value).err().map(|error| format!("{error:#}")).unwrap_or_default()
    }};
}

#[test]
fn a_range_names_the_limit_that_was_crossed() {
    const LIMITS: std::ops::Range<i8> = -1..1;
    assert_eq!(message!(u8, 0, range = 1..=9), "must be at least 1");
    assert_eq!(message!(u8, 9, range = 1..=9), "");
    assert_eq!(message!(u8, 9, range = ..9), "must be less than 9");
    assert_eq!(message!(i8, -2, range = LIMITS), "must be at least -1");
    assert_eq!(message!(char, 'A', range = 'a'..='z'), "must be at least a");
    assert_eq!(message!(Duration, Duration::MAX, range = ..=Duration::from_secs(2)), "must be at most 2s");
    assert_eq!(
        message!(f64, 0.0, range = (std::ops::Bound::Excluded(0.0), std::ops::Bound::Unbounded)),
        "must be greater than 0"
    );
    assert_eq!(message!(Option<u8>, None, range = 1..), "");
    assert_eq!(message!(Option<u8>, Some(0), range = 1..), "must be at least 1");
}

#[test]
fn nan_is_in_no_range_and_is_not_finite() {
    assert_eq!(message!(f64, f64::NAN, range = 0.0..=1.5), "must be at least 0 and at most 1.5");
    assert_eq!(message!(f32, f32::NAN, range = ..), "must be a number");
    assert_eq!(message!(f32, f32::NEG_INFINITY, finite), "must be a finite number");
    assert_eq!(message!(f32, f32::MAX, finite), "");
}

#[test]
fn length_counts_characters_or_items() {
    type Text = String;
    #[derive(Value)]
    #[value(derive(AsRef))]
    struct Word(String);
    assert_eq!(message!(String, "日本語".into(), length = ..=3), "");
    assert_eq!(message!(Text, "日本語".into(), length = 4..), "must have at least 4 characters");
    assert_eq!(message!(Word, Word("éé".into()), length = ..2), "must have at most 1 character");
    assert_eq!(message!(&'static str, "😀", length = 2..=2), "must have exactly 2 characters");
    assert_eq!(message!(Vec<u8>, vec![1, 2, 3], length = 1..3), "must have at most 2 items");
    assert_eq!(message!(HashMap<u8, u8>, HashMap::new(), length = 1..), "must not be empty");
    assert_eq!(message!(Box<[u8]>, [1].into(), length = 1..), "");
}

#[test]
fn a_pattern_must_match_the_whole_text() {
    assert_eq!(message!(String, "ab".into(), pattern = "a|ab"), "");
    assert_eq!(message!(String, "ab\n".into(), pattern = "a|ab"), "must match the pattern a|ab");
    assert_eq!(message!(String, "a".into(), pattern = "(?x) a # a comment"), "");
    assert_ne!(message!(String, "a\na".into(), pattern = "(?m)^a$"), "");
}

#[test]
fn validators_repeat_and_keep_their_paths() {
    fn no_spaces(text: &str) -> Result<(), String> {
        if text.contains(' ') { Err("must be one word".into()) } else { Ok(()) }
    }
    #[derive(Value)]
    struct Doc {
        #[value(validate = no_spaces, validate = |slug| if slug.is_ascii() { Ok(()) } else { Err("must be ASCII") })]
        slug: String,
        #[value(validate = |list: &[u8]| list.iter().position(|n| *n == 0).map_or(Ok(()), |at| Err(Error::at(format!("[{at}]"), "is zero"))))]
        list: Vec<u8>,
    }
    let error = Doc::new("é é".into(), vec![1, 0]).unwrap_err();
    assert_eq!(format!("{error:#}"), "slug: must be one word\nslug: must be ASCII\nlist[1]: is zero");
}

#[test]
fn a_normaliser_runs_once_for_each_value_given() {
    fn sorted(mut list: Vec<u8>) -> Vec<u8> {
        tick();
        list.sort_unstable();
        list
    }
    #[derive(Value)]
    #[value(derive(Parts))]
    struct Tags {
        #[value(normalize = sorted, item = id)]
        ids: Vec<u8>,
        #[value(coerce, normalize(trim, uppercase), normalize = |code| format!("<{code}>").into(), default = " é ")]
        code: Option<Box<str>>,
        #[value(default, normalize(lowercase))]
        note: String,
    }
    let tags: Tags = Tags::builder().id(2).id(1).note("AB".into()).build();
    assert_eq!((tags.ids(), tags.code(), tags.note()), (&[1, 2][..], Some("<É>"), "ab"));
    assert_eq!(ticks(|| assert_eq!(tags.with_note("ab".into()).to_builder().build().into_builder().build(), tags)), 0);
    assert_eq!(ticks(|| assert_eq!(tags.to_builder().id(0).build().ids(), [0, 1, 2])), 1);
}

#[test]
fn a_copy_checks_only_what_changed_and_what_derives_from_it() {
    fn counted(_: &u8) -> Result<(), Error> {
        tick();
        Ok(())
    }
    #[derive(Value)]
    struct Sum {
        #[value(validate = counted)]
        a: u8,
        b: u8,
        free: u8,
        #[value(derived = |b| *b)]
        echo: u8,
        #[value(derived = |echo| echo + 1, range = ..5, validate = counted)]
        next: u8,
    }
    let sum = Sum::new(1, 1, 1).unwrap();
    let unrefusable: Sum = sum.with_free(2);
    assert_eq!((ticks(|| sum.with_a(2)), ticks(|| sum.with_b(2)), ticks(|| sum.with_free(2))), (1, 1, 0));
    assert_eq!(problems(unrefusable.with_b(4)), ["next range"]);
}

#[test]
fn nothing_reads_a_field_that_failed() {
    #[derive(Value)]
    #[value(validate = |_| Err("ran"))]
    struct Ratio {
        #[value(derived = |divisor| 10 / divisor)]
        quotient: u8,
        #[value(default = |divisor| 10 % divisor, range = 9..)]
        remainder: u8,
        #[value(range = 1..)]
        divisor: u8,
    }
    assert_eq!(problems(Ratio::new(0)), ["divisor range"]);
    assert_eq!(problems(Ratio::new(1)), ["remainder range"]);
    assert_eq!(problems(Ratio::new(11)), ["invalid"]);
}

#[derive(Value)]
#[value(derive(Default))]
struct BadDefault {
    #[value(default, length = 1..)]
    name: String,
}

#[test]
#[should_panic(expected = "name: must not be empty")]
fn a_default_that_breaks_a_rule_is_refused() {
    assert_eq!(problems(BadDefault::new()), ["name length"]);
    let _ = BadDefault::default();
}

#[test]
fn coercions_can_fail() {
    #[derive(Value)]
    struct Packet {
        #[value(coerce(try_into))]
        size: u8,
        #[value(coerce = |hex: &str| -> Result<u8, std::num::ParseIntError> { let n = u8::from_str_radix(hex, 16)?; Ok(n) })]
        flags: Option<u8>,
        #[value(coerce(parse), default = "80")]
        port: Port,
    }
    let packet = Packet::builder().size(7_u64).flags("ff").build().unwrap();
    assert_eq!((packet.size(), packet.flags(), packet.port().get()), (7, Some(255), 80));
    assert_eq!(
        problems(Packet::builder().size(-1).maybe_flags(Some("g")).port("0").build()),
        ["size coerce", "flags coerce", "port range"]
    );
}

#[test]
fn fallible_gives_results_without_rules() {
    #[derive(Value)]
    #[value(fallible)]
    struct Future {
        a: Option<u8>,
    }
    assert_eq!(Future::new().and_then(|future| future.with_a(1)?.without_a()), Future::builder().build());
}

#[test]
fn a_secret_appears_in_no_error() {
    #[derive(Value)]
    struct Login {
        #[value(secret, coerce, length = 12.., pattern = "[0-9]+")]
        password: String,
        #[value(secret, coerce = |text: &str| -> Result<u8, String> { Err(format!("bad pin {text}")) })]
        pin: u8,
    }
    let error = Login::new("hunter2", "hunter3").unwrap_err();
    assert_eq!(error.violations().len(), 3);
    assert!(!format!("{error} {error:?}").contains("hunter"));
}

#[derive(Value)]
#[value(derive(Display, FromStr, Ord))]
struct Email(#[value(coerce, normalize(trim, lowercase), pattern = "[^@ ]+@[^@ ]+")] String);

#[derive(Value)]
#[value(derive(FromStr))]
struct Port(#[value(range = 1..)] u16);

#[derive(Value)]
#[value(derive(FromStr))]
struct Percent(#[value(range = 0.0..=100.0)] f64);

#[test]
fn validated_newtypes_are_arguments_and_keys() {
    use clap::Parser;
    #[derive(Parser, Debug)]
    struct Arguments {
        email: Email,
        port: Port,
        share: Percent,
    }
    let parsed = Arguments::try_parse_from(["app", " Ann@X.no", "80", "12.5"]).unwrap();
    assert_eq!((parsed.email.to_string().as_str(), parsed.port.get()), ("ann@x.no", 80));
    assert!(
        Arguments::try_parse_from(["app", "a@b", "0", "1"]).unwrap_err().to_string().contains("must be at least 1")
    );
    assert_eq!(HashMap::from([(parsed.share, 1)])[&Percent::new(12.5).unwrap()], 1);
    assert!(BTreeSet::from([parsed.email]).contains(&Email::new("ANN@x.no").unwrap()));
}

#[test]
fn no_function_of_the_user_runs_twice_when_a_later_rule_fails() {
    thread_local!(static CALLS: std::cell::RefCell<Vec<&'static str>> = const { std::cell::RefCell::new(Vec::new()) });
    fn noted<T>(call: &'static str, value: T) -> T {
        CALLS.with_borrow_mut(|calls| calls.push(call));
        value
    }

    #[derive(Value)]
    #[value(derive(Deserialize))]
    struct Steps {
        #[value(default = noted("default", 1), range = 1..)]
        first: u8,
        #[value(derived = |first| noted("derived", *first))]
        copy: u8,
        #[value(range = 1.., validate = |_| noted("validate", Ok::<_, &str>(())))]
        second: u8,
        #[value(normalize = |last| noted("normalize", last), range = 1..)]
        last: u8,
    }

    for (second, last) in [(1, 1), (1, 0), (0, 1), (0, 0)] {
        let failed = Steps::new(second, last).err().map_or(0, |error| error.violations().len());
        assert_eq!(failed, usize::from(2 - second - last));
        assert_eq!(CALLS.take(), ["default", "derived", "validate", "normalize"]);
        // A document takes the short path first, as a struct with many fields does.
        let read = serde_json::from_value::<Steps>(serde_json::json!({ "second": second, "last": last }));
        assert_eq!(read.is_ok(), failed == 0);
        assert_eq!(CALLS.take(), ["default", "derived", "validate", "normalize"]);
    }
}
