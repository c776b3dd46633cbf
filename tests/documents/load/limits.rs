//! The limits on nesting, violations and passes.

use crate::formats::format::{Cbor, Format, Json, MessagePack, Postcard, Ron, Xml, Yaml};
use crate::support::problems;
use selfsame::{Error, Value, load_text, load_with};
use serde_json::json;

#[derive(Value)]
#[value(derive(Serialize, Deserialize))]
struct Nest {
    inner: Option<Box<Nest>>,
}

/// The `max` of the `limit` that ends the list.
#[track_caller]
fn limit<T: std::fmt::Debug>(result: Result<T, Error>) -> String {
    let error = result.unwrap_err();
    let last = error.violations().last().unwrap();
    assert_eq!(last.code(), "limit", "{last}");
    last.param("max").unwrap().to_owned()
}

#[test]
fn load_with_ends_at_the_same_depth_as_load() {
    let nest = |depth| (1..depth).fold(Nest { inner: None }, |inner, _| Nest { inner: Some(Box::new(inner)) });
    fn check<F: Format>(deepest: &Nest, beyond: &Nest) {
        let (deepest, beyond) = (F::write(deepest).unwrap(), F::write(beyond).unwrap());
        assert!(F::load_with::<Nest>(&deepest).is_ok() && F::load::<Nest>(&deepest).is_ok());
        assert_eq!([limit(F::load_with::<Nest>(&beyond)), limit(F::load::<Nest>(&beyond))], ["128", "128"]);
    }
    let (deepest, beyond) = (nest(128), nest(129));
    check::<MessagePack>(&deepest, &beyond);
    check::<Cbor>(&deepest, &beyond);
    check::<Postcard>(&deepest, &beyond);
    assert_eq!(limit(load_with::<Nest>(|pass| pass.read(json!(beyond)))), "128");
}

#[test]
fn no_nesting_exhausts_the_stack() {
    for opening in [r#"{"inner":"#, r#"{"ignored":"#, "["] {
        assert_eq!(limit(Json::load_with::<Nest>(&opening.repeat(100_000))), "128");
    }
    assert_eq!(limit(Yaml::load_with::<Nest>(&"{inner: ".repeat(200))), "128");
    assert_eq!(limit(Xml::load_with::<Nest>(&"<inner>".repeat(100_000))), "128");
    assert_eq!(limit(load_text::<Nest>([(format!("inner{}", "[inner]".repeat(100_000)), "1")])), "128");

    #[derive(Value)]
    #[value(derive(Deserialize))]
    struct Chain(Option<Box<Chain>>);
    #[derive(Value)]
    #[value(derive(Deserialize))]
    enum List {
        End,
        Link(Box<List>),
    }
    assert_eq!(limit(Postcard::load_with::<Chain>(&[1; 100_000])), "128");
    assert_eq!(limit(Postcard::load_with::<List>(&[1; 100_000])), "128");
}

#[test]
fn the_passes_end_with_the_violations() {
    let read = |count: usize| Ron::passes::<Vec<u8>>(format!("[{}]", "[],".repeat(count)).leak().as_bytes());
    let (result, passes) = read(100);
    assert_eq!((problems(result).last().unwrap().as_str(), passes), ("[99] type", 102));
    let (result, passes) = read(5000);
    assert_eq!((problems(result.clone()).len(), limit(result).as_str(), passes), (101, "100", 103));
    assert_eq!(Json::passes::<Vec<u8>>(format!("[{}1]", "[],".repeat(5000)).as_bytes()).1, 2);
}

#[test]
fn problems_that_are_reported_as_one_do_not_buy_more_passes() {
    #[derive(Value)]
    #[value(derive(Deserialize))]
    struct Pins(#[value(secret)] Vec<u8>);
    let text = format!("[{}]", format!("[{}],", "[],".repeat(90)).repeat(5));
    let (result, passes) = Ron::passes::<Vec<Pins>>(text.as_bytes());
    assert_eq!((limit(result).as_str(), passes), ("3", 103));
}

#[test]
fn ordinary_paths_do_not_cut_the_list_short() {
    let rows =
        json!({ "departments": { "north-east": { "orders": [{ "lines": vec![json!({ "quantity": "x" }); 100] }] } } });
    type Map<T> = std::collections::BTreeMap<String, T>;
    let found = problems(Json::load::<Map<Map<Map<Vec<Map<Vec<Map<u8>>>>>>>>(&rows.to_string()));
    assert_eq!((found.len(), found[99].as_str()), (100, "departments.north-east.orders[0].lines[99].quantity type"));
}
