use crate::support::{for_all, problems};
use selfsame::{Value, load_text};
use std::collections::BTreeMap;

#[derive(Value)]
#[value(derive(Deserialize, Default), default)]
struct Form {
    #[value(default = "n".into())]
    text: String,
    #[value(default = 9)]
    number: i16,
    ratio: f64,
    flag: bool,
    #[value(default = Some("o".into()))]
    optional: Option<String>,
    #[value(default = std::net::Ipv4Addr::LOCALHOST)]
    host: std::net::Ipv4Addr,
    #[value(default = Code("c".into()))]
    code: Code,
    ids: Vec<u8>,
    place: Option<Place>,
    places: Vec<Place>,
    limits: BTreeMap<u8, u8>,
    size: Option<Size>,
}

#[derive(Value)]
#[value(derive(Deserialize))]
struct Code(#[value(length = 1..)] String);

#[derive(Value)]
#[value(derive(Deserialize))]
struct Place {
    city: String,
    zip: u16,
}

#[derive(Value)]
#[value(derive(Deserialize))]
enum Size {
    Small,
}

fn form(query: &str) -> Result<Form, selfsame::Error> {
    load_text(query.split('&').filter_map(|pair| pair.split_once('=')))
}

#[test]
fn numbers_are_trimmed_and_must_be_whole_to_be_integers() {
    for (text, number) in [(" 5 ", 5), ("+5", 5), ("42.0", 42), ("-3.00", -3)] {
        assert_eq!(form(&format!("number={text}")).unwrap().number(), number);
    }
    for text in ["1.5", "1,5", "1e2", "5.", "x", "40000"] {
        assert_eq!(problems(form(&format!("number={text}"))), ["number type"], "{text}");
    }
    assert_eq!((form("ratio= 1.5 ").unwrap().ratio(), form("ratio=1,5").is_err()), (1.5, true));
}

#[test]
fn booleans_have_several_spellings() {
    for (words, flag) in [("true YES On t Y 1", true), ("FALSE no off F n 0", false)] {
        words.split(' ').for_each(|word| assert_eq!(form(&format!("flag= {word} ")).unwrap().flag(), flag));
    }
    assert_eq!(form("flag=2").unwrap_err().to_string(), "invalid Form: flag: must be true or false");
}

#[test]
fn a_blank_is_left_out_unless_the_field_is_plain_text() {
    let blank = form("text=&number= &flag=&optional=&host=&code=&ids=&place.city=&place.zip=&limits.1=&size=").unwrap();
    assert_eq!(blank, Form::default().with_text(String::new()));
    assert_eq!(problems(form("place.city=Oslo&place.zip=")), ["place.zip missing"]);
    assert_eq!(form("text= 007 ").unwrap().text(), " 007 ");
}

#[test]
fn dotted_keys_nest_and_repeated_keys_fill_a_sequence() {
    let filled =
        form("ids=1&place.city=Oslo&ids=&ids=2&place.zip=150&limits.3=4&places.0.city=A&places.0.zip=1&size= Small")
            .unwrap();
    assert_eq!(
        (filled.ids(), filled.place(), filled.limits()[&3]),
        (&[1, 2][..], Some(&Place::new("Oslo".into(), 150)), 4)
    );
    assert_eq!((filled.places().len(), filled.size(), form("ids=7").unwrap().ids()), (1, Some(&Size::Small), &[7][..]));
}

#[test]
fn every_problem_is_reported() {
    let result = form("text=a&text=b&number.x=1&ids=1&ids=x&place=1&place.zip=2&limits.a=1&size=Huge");
    assert_eq!(
        problems(result),
        ["text duplicate", "number type", "ids[1] type", "place duplicate", "limits.a type", "size type"]
    );
    assert_eq!(problems(load_text::<Place>([("", ""); 0])), ["city missing", "zip missing"]);
}

#[test]
fn arbitrary_pairs_give_a_value_or_a_violation() {
    let key = "(text|ids|place|places|limits|size|code|city|zip|0|1|é|)(\\.(city|zip|0|1|)){0,2}";
    for_all(2000, proptest::collection::vec((key, "[ 01.+aé-]{0,4}"), 0..6), |pairs| {
        assert!(
            load_text::<Form>(pairs)
                .err()
                .is_none_or(|error| !error.violations().is_empty() && !error.to_string().is_empty())
        );
    });
}
