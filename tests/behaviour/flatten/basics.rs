use crate::support::{for_all, hash_of, load_json, problems};
use base::{Labelled, Person as Human};
use selfsame::{Error, Reflect, Value, new, with};
use serde_json::json;
use std::collections::BTreeMap;

#[derive(Value)]
#[value(extendable, derive(Serialize, Deserialize, Reflect, Parts))]
pub struct Author {
    #[value(flatten(default(surname = "Ronson")))]
    person: Human,
    #[value(item = blog)]
    blogs: Vec<String>,
}

#[test]
fn a_type_from_another_crate_is_inherited() {
    let jon =
        Author::builder().forename("Jon").blog("b".into()).town(base::Town::new("Oslo").unwrap()).build().unwrap();
    assert_eq!((jon.forename(), jon.surname(), jon.town().unwrap().get()), ("Jon", "Ronson", "Oslo"));
    assert_eq!(jon.with_surname("Snow").without_town().person(), &Human::new("Jon").unwrap().with_surname("Snow"));
    assert_eq!(jon.as_ref(), jon.person());
    assert_eq!(jon.with_forename("").unwrap_err().to_string(), "invalid Author: forename: must not be empty");
    assert_eq!(Author::FIELDS, ["forename", "surname", "town", "blogs"]);
    assert_eq!(
        format!("{:?}", Author::new("A").unwrap()),
        r#"Author { forename: "A", surname: "Ronson", town: None, blogs: [], .. }"#
    );
    assert_eq!(jon.clone().into_builder().build().unwrap().into_parts().person, *jon.person());
}

mod audit {
    #[derive(selfsame::Value)]
    #[value(extendable, derive(Serialize, Deserialize, Reflect))]
    pub(super) struct Stamp {
        #[value(coerce = |text: &str| text.len())]
        size: usize,
        #[value(default, item = count)]
        counts: std::collections::BTreeMap<u8, u8>,
        #[value(private, coerce)]
        token: String,
        #[value(private, default = Level(1))]
        level: Level,
    }

    #[derive(selfsame::Value)]
    #[value(derive(Serialize, Deserialize))]
    pub struct Level(pub u8);
}

#[derive(Value)]
#[value(derive(Serialize, Deserialize, Reflect))]
#[serde(deny_unknown_fields, rename_all = "UPPERCASE")]
struct Columnist {
    paper: u8,
    #[value(flatten(default(surname = "Deep")))]
    author: Author,
    #[value(flatten(default(level = audit::Level(2))))]
    stamp: audit::Stamp,
    #[value(derived = |forename, author| forename.len() + author.blogs().len())]
    weight: usize,
}

fn columnist() -> Columnist {
    Columnist::builder().token("t").size("abc").forename("Ann").paper(1).count(1, 2).build().unwrap()
}

#[test]
fn several_types_flatten_at_any_depth() {
    let ann = columnist();
    assert_eq!(ann, Columnist::new(1, "Ann", "xyz", "t").unwrap().with_counts(BTreeMap::from([(1, 2)])));
    assert_eq!((ann.surname(), ann.size(), ann.with_forename("Anna").unwrap().weight()), ("Deep", 3, 4));
    assert_eq!(AsRef::<Human>::as_ref(&ann), ann.person());
    assert_eq!(with!(ann, size = "", surname = "S", counts[&1] = 5).unwrap().counts()[&1], 5);
    assert_ne!(ann, ann.to_builder().level(audit::Level(1)).build().unwrap());
    assert_eq!(ann, ann.to_builder().maybe_level(None).build().unwrap());
    assert_eq!(
        ann.diff(&ann.to_builder().token("u").surname("S").build().unwrap()).to_string(),
        "surname: \"Deep\" -> \"S\"\ntoken: changed"
    );
}

#[test]
fn the_serde_form_is_flat_in_every_format() {
    let ann = columnist();
    let text = r#"{"PAPER":1,"FORENAME":"Ann","SURNAME":"Deep","TOWN":null,"REVISION":1,"BLOGS":[],"SIZE":3,"COUNTS":{"1":2},"TOKEN":"t","LEVEL":2}"#;
    assert_eq!(serde_json::to_string(&ann).unwrap(), text);
    assert_eq!((serde_json::from_str::<Columnist>(text).unwrap(), load_json(text)), (ann.clone(), Ok(ann.clone())));
    assert_eq!(postcard::from_bytes::<Columnist>(&postcard::to_allocvec(&ann).unwrap()).unwrap(), ann);
    let result = load_json::<Columnist>(r#"{"PAPER":1,"FORNAME":"Ann","TOWN":"x","SIZE":1,"TOKEN":""}"#);
    assert_eq!(problems(result), ["FORENAME missing", "TOWN pattern", "FORNAME unknown"]);
    assert_eq!(selfsame::patch(&ann.with_surname("X"), json!({ "SURNAME": null })), Ok(ann));
}

#[test]
fn generic_types_flatten() {
    #[derive(Value)]
    #[value(derive(Serialize, Deserialize))]
    struct Page<'a, T, U> {
        #[value(flatten)]
        body: Labelled<'a, T>,
        footer: U,
    }
    #[derive(Value)]
    struct Numbers {
        #[value(flatten)]
        body: base::Labelled<'static, u8>,
    }
    let page = new!(Page { label: "a", entry: 1_u8, footer: 'f' });
    assert_eq!((page.with_label("b").label(), with!(page, entries[0] = 2).unwrap().entries()), ("b", &[2][..]));
    assert_eq!(serde_json::from_str::<Page<u8, char>>(&serde_json::to_string(&page).unwrap()).unwrap(), page);
    assert_eq!(Numbers::builder().label("n").entry(1).build().entries().len(), 1);
}

#[test]
fn types_inside_a_function_flatten() {
    #[derive(Value)]
    struct Outer {
        #[value(flatten)]
        inner: Inner,
    }
    #[derive(Value)]
    #[value(extendable)]
    struct Inner {
        a: Local,
    }
    #[derive(Value)]
    struct Local;
    let outer: Outer = Outer::new(Local);
    assert_eq!(outer.a(), &Local);
}

#[derive(Value)]
#[value(extendable, mutable, derive(Ord, Serialize, Deserialize, Reflect), validate = |it| ordered(it.low, it.high))]
struct Limits {
    #[value(range = 1..8)]
    low: u8,
    #[value(default = |low| low + 1, alias = top)]
    high: u8,
    #[value(coerce, normalize(trim), length = ..3, secret)]
    unit: Option<String>,
    #[value(derived = |low, high| low + high)]
    sum: u8,
}

mod composed {
    #[derive(selfsame::Value)]
    #[value(mutable, derive(Ord, Serialize, Deserialize, Reflect), validate = |it| super::lucky(it.id, it.high()))]
    pub struct Gauge {
        #[value(range = 1..)]
        id: u8,
        #[value(flatten)]
        limits: super::Limits,
        #[value(default = |sum| *sum, range = ..12)]
        alarm: u8,
    }
}

mod in_place {
    #[derive(selfsame::Value)]
    #[value(mutable, derive(Ord, Serialize, Deserialize, Reflect))]
    #[value(validate = |it| super::ordered(it.low, it.high), validate = |it| super::lucky(it.id, it.high))]
    pub struct Gauge {
        #[value(range = 1..)]
        id: u8,
        #[value(range = 1..8)]
        low: u8,
        #[value(default = |low| low + 1, alias = top)]
        high: u8,
        #[value(coerce, normalize(trim), length = ..3, secret)]
        unit: Option<String>,
        #[value(derived = |low, high| low + high)]
        sum: u8,
        #[value(default = |sum| *sum, range = ..12)]
        alarm: u8,
    }
}

fn ordered(low: u8, high: u8) -> Result<(), Error> {
    if low <= high { Ok(()) } else { Err(Error::at("high", "is too low")) }
}

fn lucky(id: u8, high: u8) -> Result<(), &'static str> {
    if id == high { Err("is unlucky") } else { Ok(()) }
}

#[test]
fn a_flattened_type_is_as_its_fields_written_in_place() {
    macro_rules! observe {
        ($gauge:ty, $input:expr) => {{
            let (id, low, high, unit, other) = $input;
            let built = <$gauge>::builder().id(id).low(low).maybe_top(high).unit(unit).build();
            let loaded = selfsame::load::<$gauge>(json!({ "id": id, "low": low, "top": high, "unit": unit }));
            let copies = built.as_ref().ok().map(|gauge| {
                let mut assigned = gauge.clone();
                let copy = gauge.with_high(other);
                let relation = copy.as_ref().ok().map(|copy| (gauge.cmp(copy), gauge.diff(copy).to_string()));
                let forms = (serde_json::to_string(gauge).unwrap(), postcard::to_allocvec(gauge).unwrap(), hash_of(gauge));
                format!("{:?}", (copy, relation, forms, assigned.set_low(other), assigned, with!(gauge, low = other, id = other)))
            });
            format!("{built:?} {loaded:?} {copies:?} {:?} {:?}", <$gauge>::FIELDS, <$gauge>::info())
        }};
    }
    for_all(
        1500,
        (0..4_u8, 0..9_u8, proptest::option::of(0..9_u8), "[a ]{0,4}", 0..9_u8),
        |(id, low, high, unit, other)| {
            let input = (id, low, high, unit.as_str(), other);
            assert_eq!(observe!(composed::Gauge, input), observe!(in_place::Gauge, input));
        },
    );
}

#[test]
fn two_levels_may_both_come_from_another_crate() {
    #[derive(Value)]
    struct Voter {
        #[value(flatten)]
        resident: base::Resident,
    }

    let voter = Voter::new("Ann", 2001).unwrap();
    let (resident, person): (&base::Resident, &base::Person) = (voter.as_ref(), voter.as_ref());
    assert_eq!((resident.since(), person.forename()), (2001, "Ann"));
}
