use crate::support::{for_all, hash_of, tick, ticks};
use proptest::collection::{btree_map, vec};
use proptest::prelude::*;
use selfsame::Value;
use std::collections::{BTreeMap, HashMap, HashSet};
use std::ops::Range;

type Metres = f64;

#[derive(Value)]
#[value(derive(Ord))]
struct Sample {
    plain: f64,
    optional: Option<Box<f32>>,
    list: Vec<(u8, [f64; 1])>,
    map: BTreeMap<u8, f64>,
    #[value(float)]
    aliased: Metres,
    #[value(key = |name| name.to_lowercase())]
    name: String,
    #[value(ignore)]
    cache: u8,
    choice: Choice,
}

#[derive(Value)]
#[value(derive(Ord))]
enum Choice {
    Nothing,
    Float(
        f64,
        #[value(ignore)]
        #[allow(dead_code)]
        u8,
    ),
    Named {
        #[value(key = str::len)]
        text: String,
    },
}

fn float() -> impl Strategy<Value = f64> + Clone {
    proptest::sample::select(vec![0.0, -0.0, f64::NAN, -f64::NAN, f64::INFINITY])
}

/// Samples that differ from a common one in few fields, so that many pairs are equal.
fn sample() -> impl Strategy<Value = Sample> {
    let base = || Sample::new(0.0, vec![], BTreeMap::new(), 0.0, "a".into(), 0, Choice::Nothing);
    let choice = prop_oneof![
        (float(), 0..2_u8).prop_map(|(x, n)| Choice::Float(x, n)),
        "[ab]{0,1}".prop_map(|text| Choice::Named { text })
    ];
    prop_oneof![
        float().prop_map(move |x| base().with_plain(x)),
        float().prop_map(move |x| base().with_optional(Box::new(x as f32))),
        vec((0..1_u8, [float()]), 0..3).prop_map(move |list| base().with_list(list)),
        btree_map(0..2_u8, float(), 0..2).prop_map(move |map| base().with_map(map)),
        float().prop_map(move |x| base().with_aliased(x)),
        ("[aAb]", 0..3_u8).prop_map(move |(name, cache)| base().with_name(name).with_cache(cache)),
        choice.prop_map(move |choice| base().with_choice(choice)),
    ]
}

#[test]
fn equality_hashing_and_ordering_are_lawful_and_agree() {
    let equal_pairs = ticks(|| {
        for_all(3000, (sample(), sample(), sample()), |(a, b, c)| {
            assert!(a == a.clone());
            assert_eq!(a == b, b == a);
            assert_eq!(a == b, a.cmp(&b).is_eq());
            assert_eq!(a == b, hash_of(&a) == hash_of(&b));
            assert_eq!(a.cmp(&b), b.cmp(&a).reverse());
            assert_eq!(a.partial_cmp(&b), Some(a.cmp(&b)));
            assert!(!(a <= b && b <= c) || a <= c);
            assert!(!(a == b && b == c) || a == c);
            if a == b {
                tick();
            }
        });
    });
    assert!(equal_pairs > 100);
}

#[test]
fn every_nan_is_one_value_that_sorts_last_and_the_zeros_are_one() {
    #[derive(Value)]
    #[value(derive(Ord))]
    struct Reading(f64);
    assert_eq!(Reading(f64::NAN), Reading(-f64::NAN));
    assert_eq!(Reading(0.0), Reading(-0.0));
    assert!(Reading(-f64::NAN) > Reading(f64::INFINITY) && Reading(-1.0) < Reading(-0.0));
}

#[test]
fn hash_maps_and_sets_hash_whatever_their_order() {
    #[derive(Value)]
    struct Bag {
        #[value(coerce(iter))]
        weights: HashMap<u8, Vec<f64>>,
        tags: Option<HashSet<u8>>,
    }
    let bag =
        |keys: Vec<u8>| Bag::new(keys.iter().map(|key| (*key, vec![f64::NAN]))).with_tags(keys.into_iter().collect());
    let (up, down) = (bag((0..50).collect()), bag((0..50).rev().collect()));
    assert_eq!((&up, hash_of(&up)), (&down, hash_of(&down)));
    let other = bag((1..51).collect());
    assert!(up != other && hash_of(&up) != hash_of(&other));
    assert_ne!(bag(vec![1]), bag(vec![1]).with_weights([(1, vec![1.0])]));
}

#[test]
fn order_follows_the_fields_and_the_discriminants() {
    #[derive(Value)]
    #[value(derive(Ord))]
    struct Row(String, u8);
    #[derive(Value, Copy)]
    #[value(derive(Ord))]
    #[repr(u8)]
    enum Level {
        High = 200,
        Higher,
        Low = 1 + 1,
    }
    assert!(Row("a".into(), 9) < Row("b".into(), 1));
    assert!(Level::Low < Level::High && Level::High < Level::Higher);
}

#[test]
fn equality_tries_scalars_first() {
    #[derive(Clone, Debug, Eq)]
    struct Slow;
    impl PartialEq for Slow {
        fn eq(&self, _: &Self) -> bool {
            tick();
            true
        }
    }
    #[derive(Value)]
    #[value(skip(Hash))]
    struct Record(Slow, u8);
    assert_eq!(ticks(|| assert!(Record(Slow, 1) != Record(Slow, 2))), 0);
    assert_eq!(ticks(|| assert!(Record(Slow, 1) == Record(Slow, 1))), 1);
}

#[test]
fn skipping_eq_needs_only_partial_eq_of_the_fields() {
    #[derive(Value)]
    #[value(skip(Eq, Hash))]
    struct Span(std::ops::Range<f64>, Vec<(f32, std::ops::Range<f32>)>);
    assert_eq!(Span(0.0..1.0, vec![(f32::NAN, 0.0..1.0)]), Span(0.0..1.0, vec![(f32::NAN, 0.0..1.0)]));
}

#[test]
fn a_type_that_is_named_like_a_collection_keeps_its_own_equality() {
    #[derive(Value)]
    struct SearchIndexSet<T>(T);
    #[derive(Clone, Debug, PartialEq)]
    struct Vector<T>(&'static str, T);
    #[derive(Value)]
    #[value(skip(Eq, Hash))]
    struct Holder(Vector<f64>, SearchIndexSet<u8>);

    let holder = |unit| Holder::new(Vector(unit, 1.0), SearchIndexSet::new(1));
    assert!(holder("m") == holder("m") && holder("m") != holder("ft"));
}

#[test]
fn float_reaches_the_values_of_maps_and_the_parts_of_tuples() {
    use std::collections::{BTreeMap, HashMap};

    type Metres = f64;
    type Sorted = BTreeMap<u8, f64>;
    type Hashed = HashMap<u8, f64>;

    #[derive(Value)]
    struct Peaks {
        #[value(float)]
        sorted: BTreeMap<u8, Metres>,
        #[value(float)]
        hashed: Option<HashMap<u8, Metres>>,
        #[value(float)]
        sorted_alias: Sorted,
        #[value(float)]
        hashed_alias: Hashed,
        #[value(float)]
        mixed: Vec<(String, f32, Metres)>,
    }

    let peaks = |heights: [f64; 5]| {
        let entries = |at: usize| (0..20).map(move |key| (key, if key == 7 { heights[at] } else { 1.0 }));
        Peaks::builder()
            .sorted(entries(0).collect())
            .hashed(entries(1).collect())
            .sorted_alias(entries(2).collect())
            .hashed_alias(entries(3).collect())
            .mixed(vec![("K2".into(), 0.0, heights[4])])
            .build()
    };
    for (a, b) in [(f64::NAN, -f64::NAN), (0.0, -0.0)] {
        assert_eq!(peaks([a; 5]), peaks([b; 5]));
        assert_eq!(hash_of(&peaks([a; 5])), hash_of(&peaks([b; 5])));
    }
    for changed in 0..5 {
        assert_ne!(peaks([0.0; 5]), peaks(std::array::from_fn(|at| f64::from(at == changed))));
    }
}

#[test]
fn the_float_hint_serves_aliases_of_tuples_and_ranges() {
    type Colour = (f32, f32, f32, f32);

    #[derive(Value)]
    struct Stroke(#[value(float)] Colour, #[value(float)] Range<f64>);

    assert_eq!(
        Stroke::new((f32::NAN, 0.0, 0.0, 0.0), 0.0..f64::NAN),
        Stroke::new((f32::NAN, -0.0, 0.0, 0.0), -0.0..f64::NAN)
    );
}

#[test]
fn variants_are_ordered_by_discriminants_of_any_width() {
    #[derive(Value)]
    #[value(derive(Ord))]
    #[repr(u128)]
    enum Size {
        Huge = u128::MAX,
        Small = 1,
    }

    assert!(Size::Small < Size::Huge);
}
