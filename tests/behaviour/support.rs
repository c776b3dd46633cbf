use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use std::cell::Cell;
use std::hash::{DefaultHasher, Hash, Hasher};

pub fn runner(cases: u32) -> TestRunner {
    let config = Config { cases, failure_persistence: None, ..Config::default() };
    TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha))
}

/// Runs a property on a fixed seed.
#[track_caller]
pub fn for_all<S: Strategy>(cases: u32, strategy: S, property: impl Fn(S::Value)) {
    let result = runner(cases).run(&strategy, |input| {
        property(input);
        Ok(())
    });
    result.unwrap_or_else(|error| panic!("{error}"));
}

pub fn hash_of(value: &impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// Each violation as `path code`.
#[track_caller]
pub fn problems<T: std::fmt::Debug>(result: Result<T, selfsame::Error>) -> Vec<String> {
    let error = result.unwrap_err();
    error
        .violations()
        .iter()
        .map(|violation| format!("{} {}", violation.path(), violation.code()).trim().to_owned())
        .collect()
}

pub fn load_json<'a, T: serde::Deserialize<'a>>(text: &'a str) -> Result<T, selfsame::Error> {
    selfsame::load(&mut serde_json::Deserializer::from_str(text))
}

/// Any JSON value, with keys and words from a small set so that some documents fit a type.
pub fn any_json(words: &'static [&'static str]) -> impl Strategy<Value = serde_json::Value> + Clone {
    use proptest::prelude::*;
    use serde_json::Value as Json;
    let word = proptest::sample::select(words).prop_map(String::from);
    let leaf = prop_oneof![
        Just(Json::Null),
        any::<bool>().prop_map(Json::from),
        (-2..12).prop_map(Json::from),
        any::<i64>().prop_map(Json::from),
        Just(Json::from(1.5)),
        word.clone().prop_map(Json::from),
    ];
    leaf.prop_recursive(3, 24, 4, move |inner| {
        prop_oneof![
            1 => proptest::collection::vec(inner.clone(), 0..4).prop_map(Json::from),
            3 => proptest::collection::vec((word.clone(), inner), 0..5).prop_map(Json::from_iter),
        ]
    })
    .boxed()
}

thread_local!(static EVENTS: Cell<usize> = const { Cell::new(0) });

pub fn tick() {
    EVENTS.set(EVENTS.get() + 1);
}

/// How often [`tick`] is called while `work` runs.
pub fn ticks<T>(work: impl FnOnce() -> T) -> usize {
    EVENTS.set(0);
    work();
    EVENTS.get()
}

/// Ticks when it is cloned.
#[derive(Debug, Default, PartialEq, Eq, Hash)]
pub struct Counted;

impl Clone for Counted {
    fn clone(&self) -> Self {
        tick();
        Self
    }
}
