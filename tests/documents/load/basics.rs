use crate::support::{any_json, for_all, load_json, problems};
use selfsame::{Value, load};
use serde_json::json;
use std::collections::{BTreeMap, HashMap};

#[derive(Value)]
#[value(derive(Deserialize))]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
struct Order {
    #[serde(alias = "ref")]
    #[value(length = 1..)]
    order_id: String,
    #[value(default, validate = |lines: &[Line]| if lines.len() == 2 { Err("is a pair") } else { Ok(()) })]
    lines: Vec<Line>,
    #[value(default)]
    stock: BTreeMap<u8, Line>,
    uuid: Option<uuid::Uuid>,
    date: Option<jiff::civil::Date>,
    status: Option<Status>,
    foreign: Option<Foreign>,
    #[value(secret)]
    token: Option<BTreeMap<String, uuid::Uuid>>,
}

#[derive(Value)]
#[value(derive(Deserialize))]
struct Line {
    #[value(range = 1..)]
    quantity: u8,
    #[value(default = |quantity| 10 / quantity)]
    price: u8,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, serde::Deserialize)]
enum Status {
    Open,
    Held(Line),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, serde::Deserialize)]
struct Foreign {
    pair: (u8, Line),
}

#[test]
fn every_problem_is_reported_with_the_documents_own_keys() {
    let text = r#"{
        "ref": "", "lnies": [], "date": "soon", "status": "Opne", "uuid": [1], "status": "Open",
        "lines": [{ "quantity": 0 }, { "quantity": { "deep": [1] }, "price": 300 }, 7, {}],
        "stock": { "x": { "quantity": 1 }, "2": { "quantity": 0 } },
        "foreign": { "pair": [1, { "quantity": 0 }] }
    }"#;
    let error = load_json::<Order>(text).unwrap_err();
    let lines: Vec<_> = error
        .violations()
        .iter()
        .filter(|it| it.path().to_string() != "date")
        .map(|it| format!("{}: {it}", it.code()))
        .collect();
    assert_eq!(
        lines,
        [
            "length: ref: must not be empty",
            "range: lines[0].quantity: must be at least 1",
            "type: lines[1].quantity: must be an integer from 0 to 255",
            "type: lines[1].price: must be an integer from 0 to 255",
            "type: lines[2]: must be a map of fields",
            "missing: lines[3].quantity: is required",
            "type: stock.x: must be an integer from 0 to 255",
            "range: stock.2.quantity: must be at least 1",
            "type: uuid: must be a formatted UUID string",
            "type: status: must be one of `Open`, `Held`; did you mean `Open`?",
            "duplicate: status: is given more than once",
            "range: foreign.pair[1].quantity: must be at least 1",
            "unknown: lnies: is not a known field; did you mean `lines`?",
        ]
    );
    assert_eq!(error.violations().len(), lines.len() + 1);
}

#[test]
fn types_that_only_have_serdes_traits_load() {
    let document = json!({ "orderId": "a", "uuid": uuid::Uuid::max(), "date": "2024-02-29", "status": { "Held": { "quantity": 2 } } });
    let order: Order = load(&document).unwrap();
    assert_eq!(order, serde_json::from_value(document).unwrap());
    assert_eq!(order.status(), Some(&Status::Held(Line { quantity: 2, price: 5 })));
}

#[test]
fn what_a_format_gives_only_when_asked_loads() {
    #[derive(Value)]
    #[value(derive(Deserialize), skip(PartialEq, Hash))]
    struct Special {
        wide: Option<u128>,
        raw: Option<Box<serde_json::value::RawValue>>,
        when: Option<toml::value::Datetime>,
        spanned: Option<toml::Spanned<u8>>,
    }
    let json: Special = load_json(&format!(r#"{{"wide":{},"raw":[1, 2]}}"#, u128::MAX)).unwrap();
    assert_eq!((json.wide(), json.raw().unwrap().get()), (Some(u128::MAX), "[1, 2]"));
    let toml: Special = load(toml::Deserializer::parse("when = 2024-02-29\nspanned = 1").unwrap()).unwrap();
    assert_eq!((toml.when().unwrap().to_string().as_str(), toml.spanned().unwrap().span()), ("2024-02-29", 28..29));
}

#[test]
fn a_value_behind_a_tag_reports_all_its_problems() {
    #[derive(Value)]
    #[value(derive(Deserialize))]
    #[serde(tag = "kind")]
    enum Event {
        Sold(Line),
    }
    let result = load::<Vec<Event>>(json!([{ "kind": "Sold", "quantity": 0, "price": "x" }, {}]));
    assert!(result.as_ref().unwrap_err().to_string().starts_with("invalid Vec<Event>: "));
    assert_eq!(problems(result), ["[0].quantity range", "[0].price type", "[1].kind missing"]);
}

#[test]
fn a_rule_does_not_run_on_a_field_that_failed_within() {
    let result =
        load::<Order>(json!({ "orderId": "a", "lines": [{ "quantity": 1 }, { "quantity": 0 }, { "quantity": 1 }] }));
    assert_eq!(problems(result), ["lines[1].quantity range"]);
}

#[test]
fn a_malformed_document_keeps_its_line_and_column() {
    let error = load_json::<Order>("{\"orderId\": 1,\n \"lines\": [{\"quantity\": 1,]}").unwrap_err();
    assert_eq!(problems(Err::<(), _>(error.clone())), ["orderId type", "lines[0] syntax"]);
    assert!(error.violations()[1].message().ends_with("line 2 column 27"), "{error}");
    assert_eq!(problems(load_json::<Order>("")), ["syntax"]);
}

#[test]
fn neither_a_secret_nor_a_rejected_value_is_repeated() {
    let document =
        json!({ "orderId": 20202, "status": "hunter2", "token": { "hunter2": "hunter2" }, "lines": "hunter2" });
    let error = load::<Order>(document).unwrap_err();
    let shown = format!("{error} {error:?}");
    assert!(error.violations().len() == 4 && !shown.contains("hunter2") && !shown.contains("20202"), "{shown}");
}

#[test]
fn keys_from_the_input_are_escaped_and_cut_short() {
    let error = load::<Order>(json!({ "orderId": "a", format!("\u{1b}[2J\n{}", "k".repeat(9000)): 1 })).unwrap_err();
    let shown = error.to_string();
    assert!(shown.len() < 150 && shown.contains(r#"["\u{1b}[2J\nkkk"#) && !shown.contains(char::is_control), "{shown}");
}

#[derive(Value)]
#[value(derive(Deserialize))]
struct Nest {
    inner: Option<Box<Nest>>,
}

#[test]
fn nesting_ends_at_its_limit() {
    let nested = |depth: usize| (1..depth).fold(json!({}), |inner, _| json!({ "inner": inner }));
    assert!(load::<Nest>(nested(128)).is_ok());
    let last = |result: Result<Nest, selfsame::Error>| result.unwrap_err().violations().last().unwrap().code();
    assert_eq!(last(load(nested(129))), "limit");
    for opening in [r#"{"inner":"#, r#"{"ignored":"#, "["] {
        let text = opening.repeat(100_000);
        assert_eq!(last(load_json(&text)), "limit");
        assert_eq!(last(selfsame::patch(&Nest::new(), &mut serde_json::Deserializer::from_str(&text))), "limit");
    }
    assert_eq!(last(selfsame::load_text([("inner.".repeat(100_000), "")])), "limit");
}

#[test]
fn violations_end_at_their_limit() {
    let count = |result: Result<Order, _>| {
        problems(result).iter().fold((0, false), |(count, _), it| (count + 1, it == "limit"))
    };
    let order = |lines: usize| json!({ "orderId": "a", "lines": vec![json!({}); lines] });
    assert_eq!(count(load(order(100))), (100, false));
    assert_eq!(count(load(order(101))), (101, true));
    let keys: HashMap<_, _> = (0..5000).map(|key| (key.to_string(), 0)).collect();
    assert_eq!(count(load(json!(keys))), (101, true));
    // What follows the limit is not read: here it is not even JSON.
    assert_eq!(count(load_json(&format!(r#"{{"lines":[{} !"#, "0,".repeat(200)))), (101, true));
}

#[test]
fn an_announced_length_is_not_trusted() {
    use serde::de::value::{Error, SeqDeserializer};
    struct Boastful;
    impl Iterator for Boastful {
        type Item = u8;
        fn next(&mut self) -> Option<u8> {
            None
        }
        fn size_hint(&self) -> (usize, Option<usize>) {
            (usize::MAX, Some(usize::MAX))
        }
    }
    assert_eq!(load::<Vec<u64>>(SeqDeserializer::<_, Error>::new(Boastful)).unwrap().capacity(), 0);
}

#[test]
fn arbitrary_json_loads_exactly_as_it_deserializes() {
    const WORDS: &[&str] =
        &["orderId", "lines", "stock", "quantity", "price", "status", "Held", "foreign", "pair", "1"];
    for_all(3000, (any_json(WORDS), proptest::sample::select(WORDS), 0..40_usize), |(part, key, cut)| {
        let text = json!({ "orderId": "a", key: part }).to_string();
        for text in [&text[..], &text[..cut.min(text.len())]] {
            assert_eq!(load_json::<Order>(text).ok(), serde_json::from_str(text).ok(), "{text}");
        }
    });
}

/// The real output of `cargo metadata` for this workspace.
#[test]
fn cargo_metadata_loads() {
    #[derive(Value)]
    #[value(derive(Deserialize))]
    struct Metadata {
        #[value(length = 1..)]
        packages: Vec<Package>,
        workspace_root: std::path::PathBuf,
        #[value(range = 1..=1)]
        version: u8,
    }
    #[derive(Value)]
    #[value(derive(Deserialize))]
    struct Package {
        #[value(pattern = "[a-z0-9_-]+")]
        name: String,
        license: Option<String>,
        features: HashMap<String, Vec<String>>,
        dependencies: Vec<Dependency>,
        #[value(rest)]
        other: BTreeMap<String, serde_json::Value>,
    }
    #[derive(Value)]
    #[value(derive(Deserialize))]
    struct Dependency {
        name: String,
        #[serde(rename = "req")]
        requirement: String,
        optional: bool,
    }
    let output = std::process::Command::new(env!("CARGO"))
        .args(["metadata", "--format-version=1", "--no-deps"])
        .output()
        .unwrap();
    let metadata: Metadata = load(&mut serde_json::Deserializer::from_slice(&output.stdout)).unwrap();
    let runtime = metadata.packages().iter().find(|package| package.name() == "selfsame").unwrap();
    let always: Vec<_> = runtime
        .dependencies()
        .iter()
        .filter(|it| !it.optional())
        .map(|it| (it.name(), &it.requirement()[..1]))
        .collect();
    assert_eq!((always, runtime.license()), (vec![("selfsame-core", "="), ("selfsame-macros", "=")], Some("MIT")));
    assert_eq!(
        (&runtime.features()["default"][..], &runtime.other()["edition"]),
        (&["std".to_owned()][..], &json!("2024"))
    );
}

#[test]
fn every_bad_item_of_an_array_is_reported() {
    assert_eq!(problems(load_json::<[u8; 3]>(r#"["a", 1, "b"]"#)), ["[0] type", "[2] type"]);
    assert_eq!(problems(load_json::<[u8; 3]>("[1, 2]")), ["type"]);
}
