//! `each`, `keys`, `unique` and `one_of`.

use crate::support::{for_all, load_json, problems};
use indexmap::IndexMap;
use proptest::prelude::any;
use selfsame::{Value, with};
use std::collections::{BTreeMap, BTreeSet, HashMap, VecDeque};
use std::sync::Arc;

#[test]
fn rules_reach_the_items_of_any_collection() {
    type Scores = IndexMap<String, u8>;

    #[derive(Value)]
    #[value(default, skip(Hash))]
    struct All {
        #[value(each(range = 1..))]
        queue: VecDeque<u8>,
        #[value(each(range = 1..), unique)]
        shared: Option<Arc<[u8]>>,
        #[value(each(range = 1..))]
        persistent: imbl::Vector<u8>,
        #[value(each(range = 1..), keys(length = 2..))]
        aliased: Scores,
        #[value(each(range = 1..))]
        optional: [Option<u8>; 2],
    }

    let built = All::builder().queue([1, 0].into()).shared([0, 1, 1].into()).persistent(imbl::vector![0]);
    let all = built.aliased([("a".to_owned(), 0)].into()).optional([None, Some(0)]).build();
    let paths = ["queue[1] range", "shared[0] range", "shared[2] unique", "persistent[0] range"];
    assert_eq!(problems(all), [&paths[..], &["aliased.a range", "aliased.a length", "optional[1] range"]].concat());
}

#[test]
fn nested_rules_use_the_keys_of_the_document_under_flatten() {
    #[derive(Value)]
    #[value(extendable, derive(Deserialize))]
    struct Sheet {
        #[value(each(length = ..=2, each(finite, range = 0.0..)))]
        row_sums: BTreeMap<u8, Vec<f32>>,
    }

    #[derive(Value)]
    #[value(derive(Deserialize))]
    #[serde(rename_all = "camelCase")]
    struct Book {
        #[value(flatten)]
        sheet: Sheet,
    }

    assert_eq!(
        problems(load_json::<Book>(r#"{"rowSums": {"7": [1, 2, -1]}}"#)),
        ["rowSums.7 length", "rowSums.7[2] range"]
    );
    let book = load_json::<Book>(r#"{"rowSums": {"7": [1]}}"#).unwrap();
    assert_eq!(problems(with!(book, row_sums[&7][0] = -1.0)), ["row_sums.7[0] range"]);
}

#[test]
fn a_hundred_violations_are_listed_and_then_the_limit() {
    #[derive(Value)]
    struct Grid(#[value(each(each(range = 1..)))] Vec<Vec<u8>>);

    assert_eq!(problems(Grid::new(vec![vec![0; 10]; 10])).len(), 100);
    let found = problems(Grid::new(vec![vec![0; 1000]; 1000]));
    assert_eq!((found.len(), found[100].as_str()), (101, "limit"));
}

#[test]
fn unique_agrees_with_a_set_at_any_size() {
    #[derive(Value)]
    struct Ids(#[value(unique)] Vec<u8>);

    for_all(200, proptest::collection::vec(any::<u8>(), 0..40), |ids| {
        let mut seen = BTreeSet::new();
        let later: Vec<_> =
            (0..ids.len()).filter(|at| !seen.insert(ids[*at])).map(|at| format!("[{at}] unique")).collect();
        let result = Ids::new(ids);
        assert_eq!(if result.is_ok() { Vec::new() } else { problems(result) }, later);
    });
}

#[test]
fn unique_compares_floats_as_equality_does() {
    #[derive(Value)]
    struct Marks(#[value(unique)] Vec<f64>);

    let many = (1..30).map(f64::from);
    assert_eq!(problems(Marks::new(vec![0.0, f64::NAN, -0.0, f64::NAN])), ["[2] unique", "[3] unique"]);
    assert_eq!(problems(Marks::new([0.0].into_iter().chain(many).chain([-0.0]).collect())), ["[30] unique"]);
}

#[test]
fn one_of_takes_literals_constants_and_variants() {
    const SIZES: &[u16] = &[128, 256];

    #[derive(Value, Copy)]
    enum Mode {
        Fast,
        Safe,
        Off,
    }

    #[derive(Value)]
    struct Cipher {
        #[value(one_of = ["aes", "chacha"])]
        name: Box<str>,
        #[value(one_of = SIZES)]
        bits: Option<u16>,
        #[value(one_of = [Mode::Fast, Mode::Safe])]
        mode: Mode,
    }

    assert!(Cipher::builder().name("aes".into()).bits(128).mode(Mode::Safe).build().is_ok());
    let error = Cipher::builder().name("des".into()).bits(56).mode(Mode::Off).build().unwrap_err();
    assert_eq!(
        format!("{error:#}"),
        "name: must be one of aes, chacha\nbits: must be one of 128, 256\nmode: must be one of Fast, Safe"
    );
}

#[test]
fn rules_on_items_work_in_a_generic_type() {
    #[derive(Value)]
    struct Set<T>(#[value(unique, length = 1..)] Vec<T>);

    assert_eq!(problems(Set::new(vec!['a', 'a'])), ["[1] unique"]);
}

#[test]
fn arbitrary_aims_at_every_rule() {
    const CODE: &str = "[A-Z]{3}";

    #[derive(Value)]
    #[value(derive(Arbitrary))]
    struct Listing {
        #[value(email, length = ..=30)]
        owner: String,
        #[value(url, required)]
        home: Option<String>,
        #[value(one_of = ["new", "used"])]
        state: String,
        #[value(length = 8..=9, unique, each(range = 1..=10))]
        ranks: Vec<u32>,
        #[value(length = 2.., keys(pattern = CODE), each(one_of = [7, 9]))]
        prices: HashMap<String, u64>,
        #[value(each(range = 100..=101))]
        corners: [u16; 4],
        #[value(strategy = 0..10_u8, range = 5..)]
        odd: u8,
    }

    for_all(100, any::<Listing>(), |listing| {
        assert!(listing.owner().contains('@') && listing.ranks().len() >= 8 && (5..10).contains(&listing.odd()));
    });
}
