//! `load_text` on what browsers, query-string libraries and spreadsheets send.

use crate::support::problems as found;
use rust_decimal::Decimal;
use selfsame::{Error, Value, load_text};
use serde::de::DeserializeOwned;
use std::collections::BTreeMap;

fn form<T: DeserializeOwned>(query: &str) -> Result<T, Error> {
    load_text(query.split('&').filter_map(|pair| pair.split_once('=')))
}

#[derive(Value)]
#[value(derive(Deserialize))]
struct Stop {
    #[value(length = 1..)]
    city: String,
    #[serde(rename = "No.")]
    number: Option<u8>,
}

#[derive(Value)]
#[value(default, derive(Deserialize))]
struct Trip {
    #[value(default = vec![9])]
    ids: Vec<u8>,
    stops: Vec<Stop>,
    grid: Vec<Vec<u8>>,
    levels: BTreeMap<String, u8>,
    point: Option<(u8, Option<u8>)>,
    hours: Vec<Option<u8>>,
    #[value(default = Decimal::ONE)]
    discount: Decimal,
    prices: Vec<Decimal>,
    direct: bool,
    insured: Option<bool>,
}

fn trip(query: &str) -> Trip {
    form(query).unwrap()
}

fn cities(query: &str) -> Vec<String> {
    trip(query).stops().iter().map(|stop| stop.city().to_owned()).collect()
}

#[test]
fn a_declared_key_is_not_split() {
    #[derive(Value)]
    #[value(derive(Deserialize))]
    struct Row {
        #[serde(rename = "page.size", alias = "page[size]")]
        size: u8,
        page: BTreeMap<String, u8>,
        #[value(rest)]
        other: BTreeMap<String, String>,
    }
    for key in ["page.size", "page[size]"] {
        let row: Row = form(&format!("{key}=50&page.sizes=2&Ref.=a&No. of seats=3")).unwrap();
        assert_eq!((row.size(), row.page()["sizes"]), (50, 2));
        assert_eq!(row.other().keys().collect::<Vec<_>>(), ["No. of seats", "Ref."]);
    }
    let stops = trip("stops.0.city=A&stops.0.No.=3&stops[1][city]=B&stops[1][No.]=4");
    assert_eq!(stops.stops().iter().map(Stop::number).collect::<Vec<_>>(), [Some(3), Some(4)]);
}

#[test]
fn brackets_nest() {
    assert_eq!(trip("ids[]=2&ids[]=1&ids=3").ids(), [2, 1, 3]);
    assert_eq!(cities("stops[0].city=A&stops[1][city]=B&stops.2[city]=C"), ["A", "B", "C"]);
    assert_eq!(trip("grid[0][]=1&grid[0][]=2&grid[1][0]=3").grid(), [vec![1, 2], vec![3]]);
    assert_eq!(trip("levels[app.db]=1&levels.web=2").levels().keys().collect::<Vec<_>>(), ["app.db", "web"]);
}

#[test]
fn any_other_key_keeps_its_brackets() {
    let sheet: BTreeMap<String, u8> = form("Weight [kg]=1&size[m]=2&2024[q1]=3&]=4").unwrap();
    assert_eq!(sheet.keys().collect::<Vec<_>>(), ["2024[q1]", "Weight [kg]", "]", "size[m]"]);
    assert_eq!(trip("levels.Weight [kg]=1").levels()["Weight [kg]"], 1);
}

#[test]
fn rows_without_an_index_are_read_only_where_they_can_be_told_apart() {
    assert_eq!(cities("stops[][city]=A&stops[][city]=B"), ["A", "B"]);
    assert_eq!(found(form::<Trip>("stops[][city]=A&stops[][No.]=1")), ["stops type"]);
    assert_eq!(found(form::<Trip>("ids[]=1&ids[0]=2")), ["ids type"]);
}

#[test]
fn indexes_may_have_gaps() {
    assert_eq!(cities("stops[10].city=B&stops[2].city=A&stops[4000000000].city=C"), ["A", "B", "C"]);
    let result = form::<Trip>("stops.0.city=A&stops.5.city=&grid[3][7]=x&grid[4][0]=1&grid[4][9]=x");
    assert_eq!(found(result), ["stops[5].city length", "grid[3][7] type", "grid[4][9] type"]);
    assert_eq!(found(form::<Trip>("ids[99999999999999999999]=1&point[0]=1&point[2]=2")), ["ids type", "point type"]);
}

#[test]
fn a_rule_on_the_sequence_names_the_index_that_was_sent() {
    #[derive(Value)]
    #[value(derive(Deserialize))]
    struct Tags {
        #[value(validate = |_: &[u8]| Err(Error::at("[1]", "is taken")))]
        tags: Vec<u8>,
    }
    assert_eq!(found(form::<Tags>("tags[3]=1&tags[8]=2")), ["tags[8] invalid"]);
}

#[test]
fn a_checkbox_outvotes_its_hidden_field() {
    let ticked = trip("direct=0&direct=on&insured=true&insured=false");
    assert_eq!((ticked.direct(), ticked.insured()), (true, Some(true)));
    for query in ["direct=1&direct=1", "direct=0&direct=x", "direct=0&direct=1&direct=0"] {
        assert_eq!(found(form::<Trip>(query)), ["direct duplicate"]);
    }
}

#[test]
fn a_blank_that_a_type_refuses_is_left_out() {
    let blank = trip("discount= &prices=&prices=2.5");
    assert_eq!((*blank.discount(), blank.prices()), (Decimal::ONE, &[Decimal::new(25, 1)][..]));
    assert_eq!(found(form::<Trip>("discount=x")), ["discount type"]);
}

#[test]
fn a_blank_keeps_its_place_among_options() {
    assert_eq!(trip("hours=8&hours=&hours=6").hours(), [Some(8), None, Some(6)]);
    assert_eq!(trip("hours[]=&hours[]=").hours(), [None, None]);
    assert_eq!(trip("hours[0]=&hours[3]=1").hours(), [None, Some(1)]);
    assert_eq!(trip("point=1&point=").point(), Some(&(1, None)));
    assert_eq!(trip("ids[]=&ids[]=").ids(), [9]);
}

#[test]
fn any_key_that_nothing_declares_is_kept_whole_or_refused() {
    let key = "[a0é\\[\\]. ]{0,7}";
    let outcome = proptest::test_runner::TestRunner::deterministic().run(&key, |key| {
        for prefix in ["", "stops", "stops[0]", "grid.0", "levels", "point"] {
            if let Err(error) = load_text::<Trip>([(format!("{prefix}{key}"), "1")]) {
                assert!(!error.violations().is_empty());
            }
        }
        match load_text::<BTreeMap<String, u8>>([(&key, "1")]) {
            Ok(map) => assert_eq!(map, BTreeMap::from([(key, 1)])),
            Err(_) => assert!(key.contains('.')),
        }
        Ok(())
    });
    outcome.unwrap();
}

#[test]
fn a_blank_that_is_left_out_moves_no_index() {
    #[derive(Value)]
    #[value(default, derive(Deserialize))]
    struct Lists {
        #[value(each(range = 1..))]
        ids: Vec<u8>,
        #[value(each(each(range = 1..)))]
        grid: Vec<Vec<u8>>,
        #[value(each(range = Decimal::ONE..))]
        prices: Vec<Decimal>,
        #[value(validate = |hours: &[Option<u8>]| if hours.is_empty() { Ok(()) } else { Err(Error::at("[1]", "no")) })]
        hours: Vec<Option<u8>>,
    }
    let problems = |query| found(form::<Lists>(query));
    assert_eq!(problems("ids=0&ids=&ids=&ids=0&ids=0&ids="), ["ids[0] range", "ids[3] range", "ids[4] range"]);
    assert_eq!(problems("ids[2]=&ids[5]=0&ids[6]=&ids[7]=0"), ["ids[5] range", "ids[7] range"]);
    assert_eq!(problems("ids=&ids=x&ids=&ids=y"), ["ids[1] type", "ids[3] type"]);
    assert_eq!(
        problems("grid[0]=&grid[1][0]=&grid[1][4]=0&grid[1][5]=&grid[2][]=0"),
        ["grid[1][4] range", "grid[2][0] range"]
    );
    assert_eq!(problems("prices=&prices=0"), ["prices[1] range"]);
    assert_eq!(problems("hours=&hours=1"), ["hours[1] invalid"]);
}

#[test]
fn a_flattened_type_declares_keys_too() {
    #[derive(Clone, Debug, Default, PartialEq, Eq, Hash, serde::Deserialize)]
    struct Paging {
        #[serde(rename = "page.after")]
        after: String,
        sort: Vec<String>,
    }
    #[derive(Value)]
    #[value(derive(Deserialize))]
    struct Filter {
        range: BTreeMap<String, String>,
        #[serde(flatten)]
        paging: Paging,
    }
    #[derive(Value)]
    #[value(derive(Deserialize))]
    struct Search {
        #[serde(flatten)]
        filter: Filter,
        #[serde(flatten)]
        stop: Stop,
        levels: BTreeMap<String, u8>,
    }
    let search: Search = form("page.after=x&sort[]=a&range[a.b]=1&city=A&levels.sort[]=1").unwrap();
    assert_eq!(search.filter().paging(), &Paging { after: "x".into(), sort: vec!["a".into()] });
    assert_eq!((search.filter().range()["a.b"].as_str(), search.levels()["sort[]"]), ("1", 1));
    let nested: BTreeMap<String, Filter> = form("a.page.after=x&a.sort[]=a&a.range[b]=1").unwrap();
    assert_eq!(nested["a"].paging(), search.filter().paging());
}
