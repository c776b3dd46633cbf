use crate::support::for_all;
use proptest::prelude::*;
use selfsame::{Reflect, Value, assert_same, with};
use std::collections::{BTreeMap, BTreeSet, HashMap};

type Stops = Vec<Address>;

#[derive(Value)]
#[value(default, derive(Reflect))]
struct Person {
    /// In years.
    #[value(required)]
    age: u8,
    address: Option<Box<Address>>,
    stops: Stops,
    scores: HashMap<String, Vec<(f64, u8)>>,
    history: imbl::OrdMap<u8, imbl::Vector<Address>>,
    labels: BTreeSet<u8>,
    #[value(secret)]
    pins: Vec<u16>,
    #[value(private)]
    token: u8,
    #[value(ignore)]
    cache: u8,
    #[value(key = |list: &[u8]| list.len())]
    sized: Vec<u8>,
}

#[derive(Value)]
#[value(derive(Reflect))]
struct Address {
    #[value(coerce)]
    city: String,
}

fn ann() -> Person {
    let builder = Person::builder().age(30).address(Box::new(Address::new("Oslo"))).stops(vec![Address::new("A")]);
    let builder = builder.scores([("a.b".to_owned(), vec![(f64::NAN, 1), (1.0, 1)])].into()).pins(vec![1234]);
    builder.history(imbl::ordmap! { 1 => imbl::vector![Address::new("H")] }).build()
}

#[test]
fn info_describes_the_public_fields() {
    let [age, address, ..] = Person::info() else { panic!() };
    assert_eq!(
        (age.name(), age.type_name(), age.doc(), age.is_required(), age.has_default()),
        ("age", "u8", "In years.", true, false)
    );
    assert_eq!(
        (address.type_name(), address.is_required(), address.has_default()),
        ("Option<Box<Address>>", false, true)
    );
    assert_eq!(Person::info()[3].type_name(), "HashMap<String, Vec<(f64, u8)>>");
    assert_eq!(Person::info().iter().map(|field| field.name()).collect::<Vec<_>>(), Person::FIELDS);
}

#[test]
fn fields_are_found_by_name_and_position() {
    let ann = ann();
    assert_eq!(ann.field("age").unwrap().downcast::<u8>(), Some(&30));
    assert!(
        ann.field_at(0).unwrap().downcast::<u16>().is_none()
            && ann.field_at(99).is_none()
            && ann.field("token").is_none()
    );
    assert_eq!(ann.fields().map(|(name, _)| name).collect::<Vec<_>>(), Person::FIELDS);
    assert_eq!(format!("{:?}", ann.try_field("pins").unwrap()), "<redacted>");
    assert_eq!(
        ann.try_field("aeg").unwrap_err().to_string(),
        "invalid Person: aeg: is not a known field; did you mean `age`?"
    );
}

#[test]
fn dig_passes_through_containers() {
    let ann = ann();
    let dig = |path| ann.dig(path).map(|part| format!("{part:?}")).unwrap_or_default();
    let found = ["address.city", "stops[0].city", "stops.0.city", r#"scores["a.b"][1]"#, "history[1][0].city"].map(dig);
    assert_eq!(found, [r#""Oslo""#, r#""A""#, r#""A""#, "(1.0, 1)", r#""H""#]);
    assert_eq!(["", "age.x", "stops[1]", "pins[0]", "token", "stops[", "address..city"].map(dig), [""; 7]);
    for_all(2000, r#"(stops|scores|history|address|[0-9é.\[\]"\\]){0,6}"#, |path| {
        assert!(ann.dig(&path).is_none() || path.starts_with(|c: char| c.is_ascii_lowercase() || c == '['));
    });
}

#[test]
fn a_diff_descends_as_dig_does() {
    let before = ann();
    let after = with!(
        before,
        address.city = "Bergen",
        stops = vec![],
        scores["a.b"][1] = (2.0, 1),
        history[&1][0].city = "I",
        pins[0] = 1,
        sized = vec![1]
    );
    let after = after.unwrap().to_builder().token(1).cache(1).labels([1].into()).build();
    let diff = before.diff(&after);
    let lines = [
        r#"address.city: "Oslo" -> "Bergen""#,
        r#"stops[0]: Address { city: "A" } -> (absent)"#,
        r#"scores["a.b"][1]: (1.0, 1) -> (2.0, 1)"#,
        r#"history.1[0].city: "H" -> "I""#,
        "labels: {} -> {1}",
        "pins: changed",
        "token: changed",
        "sized: [] -> [1]",
    ];
    assert_eq!(diff.to_string(), lines.join("\n"));
    let first = &diff.changes()[0];
    assert_eq!(
        (first.before().unwrap().downcast(), first.after().unwrap().downcast()),
        (Some(&"Oslo".to_owned()), Some(&"Bergen".to_owned()))
    );
    assert!(before.dig(&diff.changes()[2].path().to_string()).is_some() && !format!("{diff:?}").contains("1234"));
}

#[test]
fn a_diff_is_empty_exactly_when_the_values_are_equal() {
    let float = proptest::sample::select(vec![0.0, -0.0, f64::NAN]);
    let person = (0..8, 0..2_u8, float).prop_map(|(which, n, x)| match which {
        0 => ann().with_age(30 + n),
        1 => ann().with_cache(n),
        2 => ann().with_sized(vec![n]),
        3 => ann().to_builder().token(n).build(),
        4 => ann().with_scores([(n.to_string(), vec![(x, 0)])].into()),
        5 => ann().without_address(),
        6 => ann().with_pins(vec![n.into()]),
        _ => ann(),
    });
    for_all(1500, (person.clone(), person), |(a, b)| assert_eq!(a.diff(&b).is_empty(), a == b));
}

#[test]
fn newtypes_enums_and_generic_types_reflect() {
    #[derive(Value)]
    #[value(derive(Reflect))]
    struct Pair<T>(base::Town, base::Key, Vec<T>);
    let pair = |town, key, item| Pair(base::Town::new(town).unwrap(), key, vec![item]);
    let (a, b) = (pair("Oslo", base::Key::None, 1), pair("Moss", base::Key::Given("s".into()), 2));
    assert_eq!(a.diff(&b).to_string(), "0: \"Oslo\" -> \"Moss\"\n1: None -> Given(<redacted>)\n2[0]: 1 -> 2");
}

#[test]
#[should_panic(expected = "on try 2\nage: 30 -> 31")]
fn assert_same_prints_the_diff() {
    assert_same!(&ann(), &ann());
    assert_same!(ann(), ann().with_age(31), "on try {}", 2);
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Team(u8, &'static str);

impl std::fmt::Display for Team {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.1)
    }
}

#[derive(Value)]
#[value(derive(Reflect))]
struct League {
    rounds: Vec<BTreeMap<Team, u32>>,
    year: u16,
}

/// Each round has the scores of the red teams with these numbers.
fn league(rounds: &[&[(u8, u32)]], year: u16) -> League {
    let round = |scores: &&[(u8, u32)]| scores.iter().map(|(team, score)| (Team(*team, "red"), *score)).collect();
    League::new(rounds.iter().map(round).collect(), year)
}

#[test]
fn keys_that_display_alike_make_their_field_one_change() {
    let paths = |a: &League, b: &League| a.diff(b).changes().iter().map(|it| it.path().to_string()).collect::<Vec<_>>();
    let before = league(&[&[(1, 1)], &[(1, 1), (2, 5)]], 1);
    assert_eq!(paths(&before, &league(&[&[(1, 88)], &[(1, 77), (2, 5)]], 2)), ["rounds", "year"]);
    // One key gives way to another of the same text.
    assert_eq!(paths(&league(&[&[(1, 1)], &[(1, 1)]], 1), &league(&[&[(1, 9)], &[(2, 1)]], 1)), ["rounds"]);
    assert_eq!(paths(&league(&[&[(1, 1)]], 1), &league(&[&[(1, 9)]], 1)), ["rounds[0].red"]);
}

#[test]
fn dig_does_not_choose_between_keys_that_display_alike() {
    let league = league(&[&[(1, 3)], &[(1, 1), (2, 5)]], 1);
    assert_eq!(league.dig("rounds[0].red").unwrap().downcast(), Some(&3_u32));
    assert!(league.dig("rounds[1].red").is_none());
}

#[derive(Value)]
#[value(derive(Reflect))]
struct Labels {
    by_name: BTreeMap<String, u8>,
}

#[test]
fn dig_finds_a_key_by_the_path_that_a_diff_displays() {
    for key in ["a\nb", "\0", "\u{7f}", "\t\r", "\u{300}", "a\"b\\", "\\n"] {
        let [before, after] = [1, 2].map(|value| Labels::new([(key.to_owned(), value)].into()));
        let path = before.diff(&after).changes()[0].path().to_string();
        assert_eq!(after.dig(&path).and_then(|part| part.downcast::<u8>()), Some(&2), "{path}");
    }
}

#[test]
fn dig_does_not_take_a_key_for_another_spelling_of_its_number() {
    let labels = Labels::new([("1".to_owned(), 1), ("01".to_owned(), 2)].into());
    let dig = |path| labels.dig(path).and_then(|part| part.downcast::<u8>()).copied();
    assert_eq!([dig("by_name[1]"), dig("by_name[01]"), dig("by_name[+1]")], [Some(1), Some(2), None]);
}
