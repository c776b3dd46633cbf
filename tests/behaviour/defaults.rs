//! Defaults: their expressions, and how they meet coercions and other options.

use selfsame::Value;
use serde_json::json;
use std::{borrow::Cow, net::IpAddr, net::Ipv4Addr};

#[test]
fn a_default_converts_whatever_its_own_arguments_do() {
    fn host() -> String {
        " here ".into()
    }

    #[derive(Value)]
    #[value(skip(Eq, Hash))]
    struct Defaults {
        #[value(coerce, default = Cow::<str>::Owned("a".into()))]
        text: String,
        #[value(coerce, default = Ipv4Addr::from_bits(1_u8.into()))]
        address: IpAddr,
        #[value(coerce, default = host().trim())]
        host: Option<String>,
        #[value(coerce, default = Option::<u8>::default())]
        extra: Option<serde_json::Value>,
    }

    let made = Defaults::new();
    assert_eq!((made.text(), made.address().to_string(), made.host()), ("a", "0.0.0.1".to_owned(), Some("here")));
    assert_eq!(made.extra(), Some(&json!(null)));
}

#[test]
fn arithmetic_in_a_default_is_converted_where_the_field_could_not_compute_it() {
    #[derive(Value)]
    struct Sums {
        #[value(coerce, default = 60 * 60)]
        seconds: f64,
        #[value(coerce, default = Some(1 + 1))]
        pair: Option<f64>,
        #[value(coerce, default = 1.0 / 4.0)]
        share: f32,
        #[value(coerce(try_into), default = 100 * 100 / 200)]
        small: u8,
    }

    let made = Sums::new().unwrap();
    assert_eq!((made.seconds(), made.pair(), made.share(), made.small()), (3600.0, Some(2.0), 0.25, 50));
}

#[test]
fn a_coerced_default_may_be_a_number_an_option_or_a_return() {
    fn nobody() -> Option<&'static str> {
        None
    }

    #[derive(Value)]
    struct Limits {
        #[value(coerce, default = 60 * 60)]
        seconds: u64,
        #[value(coerce, default = -1.5)]
        ratio: Option<f32>,
        #[value(coerce, default = nobody())]
        owner: Option<String>,
        #[value(default = { if Self::NAME.is_empty() { return 1; } 2 })]
        tries: u8,
    }

    let limits = Limits::new();
    assert_eq!((limits.seconds(), limits.ratio(), limits.owner(), limits.tries()), (3600, Some(-1.5), None, 2));
}

#[test]
fn four_behaviours_that_programs_rely_on_stay() {
    #[derive(Value)]
    #[value(extendable)]
    struct Base {
        id: u8,
    }

    #[derive(Value)]
    #[value(default)]
    struct List {
        #[value(flatten)]
        base: Base,
        #[value(item = number, default = vec![9], normalize = |all: Vec<u8>| all.iter().map(|it| it + 1).collect())]
        numbers: Vec<u8>,
        #[value(ignore)]
        note: u8,
        #[value(derived = |note| *note)]
        shown: u8,
    }

    let list = List::builder().id(1).number(1).build();
    assert_eq!(list.numbers(), [2]);
    assert_eq!(list.to_builder().number(1).build().numbers(), [3, 2]);
    assert_ne!(List::new(1), List::new(1).with_note(1));
}
