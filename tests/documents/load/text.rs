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
    for text in ["1.5", "1,5", "5.", "x", "40000"] {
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

#[test]
fn an_integer_may_have_an_exponent() {
    for (text, number) in [("1e2", 100), ("1E2", 100), ("-1.5e+1", -15), ("200e-2", 2), ("0e9", 0)] {
        assert_eq!(form(&format!("number={text}")).unwrap().number(), number, "{text}");
    }
    for text in ["1e-1", "1.25e1", "1e5", "1e", "e2", "1e2.0", "1e99999999999999999999", "1e-400", "inf"] {
        assert_eq!(problems(form(&format!("number={text}"))), ["number type"], "{text}");
    }
}

#[test]
fn an_integer_with_an_exponent_is_not_rounded() {
    let read = |text| load_text::<BTreeMap<String, u128>>([("n", text)]).map(|map| map["n"]);
    assert_eq!(read("9007199254740993e0"), Ok(9_007_199_254_740_993));
    assert_eq!(read("1e30"), Ok(10_u128.pow(30)));
    assert_eq!(problems(read("1.00000000000000000001e2")), ["n type"]);
}

#[test]
fn a_number_that_overflows_its_float_is_refused() {
    #[derive(Value)]
    #[value(default, derive(Deserialize))]
    struct Weights {
        single: f32,
        double: Option<f64>,
        many: Vec<f32>,
    }
    let too_large = [("single", "3.5e38"), ("double", "-1e309"), ("many", "1"), ("many", "-1e40")];
    assert_eq!(problems(load_text::<Weights>(too_large)), ["single type", "double type", "many[1] type"]);
    let fitting: Weights = load_text([("single", "3.4e38"), ("double", "1e40"), ("many", "1e-60")]).unwrap();
    assert_eq!(fitting, Weights { single: 3.4e38, double: Some(1e40), many: vec![0.0] });
}

#[test]
fn one_space_or_tab_is_a_char() {
    #[derive(Value)]
    #[value(default, derive(Deserialize))]
    struct Dialect {
        #[value(default = ',')]
        separator: char,
        padding: Option<char>,
        skipped: Vec<char>,
    }
    let read = |text| load_text::<Dialect>([("separator", text), ("padding", text), ("skipped", text)]).unwrap();
    for (text, it) in [("\t", '\t'), (" ", ' ')] {
        assert_eq!(read(text), Dialect { separator: it, padding: Some(it), skipped: vec![it] });
    }
    assert_eq!(read(""), Dialect::new());
}

#[test]
fn a_blank_that_is_left_out_is_no_repeat() {
    #[derive(Value)]
    #[value(derive(Deserialize))]
    struct Review {
        #[serde(alias = "rating")]
        stars: Option<u8>,
    }
    let keys = ["stars", "rating"];
    for (blank, filled) in keys.into_iter().flat_map(|blank| keys.map(|filled| ((blank, ""), (filled, "4")))) {
        for pairs in [[blank, filled], [filled, blank]] {
            assert_eq!(load_text(pairs), Ok(Review { stars: Some(4) }), "{pairs:?}");
        }
    }
    assert_eq!(load_text([("stars", ""), ("stars", " "), ("rating", "")]), Ok(Review { stars: None }));
    assert_eq!(problems(load_text::<Review>([("stars", "3"), ("stars", ""), ("stars", "4")])), ["stars duplicate"]);
    assert_eq!(form("size=&size=Small&code=&code=a").unwrap(), form("size=Small&code=a").unwrap());
}

#[test]
fn a_blank_that_is_kept_as_text_is_a_repeat() {
    assert_eq!(problems(form("text=&text=a")), ["text duplicate"]);
}

#[derive(Value)]
#[value(derive(Deserialize))]
struct Sheet {
    id: Option<u8>,
    #[value(rest)]
    columns: BTreeMap<String, String>,
}

#[test]
fn a_rest_of_scalars_keeps_keys_with_dots_whole() {
    let keys = ["Size (sq.ft)", "a", "a.b", "a.b.c", "v1.0"];
    let sheet: Sheet = load_text(keys.map(|key| (key, key))).unwrap();
    assert_eq!(sheet.columns(), &keys.map(|key| (key.to_owned(), key.to_owned())).into());

    #[derive(Value)]
    #[value(derive(Deserialize))]
    struct Counts {
        #[value(rest)]
        counts: BTreeMap<String, Option<u8>>,
    }
    assert_eq!(load_text::<Counts>([("example.com", "3")]).unwrap().counts()["example.com"], Some(3));
}

#[test]
fn a_dot_below_a_declared_field_is_not_left_to_rest() {
    assert_eq!(problems(load_text::<Sheet>([("id.x", "1")])), ["id type"]);
}

#[test]
fn a_rest_of_structs_still_nests() {
    #[derive(Value)]
    #[value(derive(Deserialize))]
    struct Offices {
        #[value(rest)]
        all: BTreeMap<String, Place>,
    }
    let offices: Offices = load_text([("main.city", "Oslo"), ("main.zip", "150")]).unwrap();
    assert_eq!(offices.all()["main"], Place::new("Oslo".into(), 150));
}
