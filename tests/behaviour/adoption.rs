//! Taking one piece of the derive at a time.

use selfsame::{Value, with};
use std::collections::{BTreeMap, HashMap};
use std::sync::Mutex;

#[test]
fn only_a_builder_leaves_every_other_name_and_trait_to_the_user() {
    #[derive(Value, Debug, Default)]
    #[value(only(builder), default)]
    struct Pool {
        size: u8,
        lock: Mutex<u8>,
    }

    impl Pool {
        #[allow(clippy::new_ret_no_self)]
        fn new() -> u8 {
            1
        }
        fn size(&self) -> u8 {
            self.size + 1
        }
        fn with_size() -> u8 {
            3
        }
        fn to_builder() -> u8 {
            4
        }
    }

    let pool = Pool::builder().size(1).build();
    assert_eq!([Pool::new(), pool.size(), Pool::with_size(), Pool::to_builder()], [1, 2, 3, 4]);
    assert_eq!(*pool.lock.lock().unwrap(), 0);
}

#[test]
fn named_items_are_generated_whoever_implements_clone() {
    #[derive(Value, Clone, Debug, PartialEq)]
    #[value(only(builder, getters, with), derive(Deserialize))]
    struct Point {
        x: f32,
        tags: Vec<u8>,
    }

    let point = Point::builder().x(1.0).tags(vec![1]).build();
    assert_eq!(point.with_x(2.0), point.to_builder().x(2.0).build());
    assert_eq!(with!(point, tags[0] = 2).unwrap().tags(), [2]);
    assert_eq!(selfsame::patch(&point, serde_json::json!({ "x": 2 })).unwrap().x(), 2.0);
}

#[test]
fn only_what_derive_asks_for_needs_no_clone() {
    #[derive(Value)]
    #[value(only(), derive(Deserialize))]
    struct Counter {
        count: Mutex<u8>,
    }

    assert_eq!(*serde_json::from_str::<Counter>(r#"{"count": 2}"#).unwrap().count.lock().unwrap(), 2);
}

#[test]
fn the_type_coerces_the_fields_that_are_spelled_so() {
    #[derive(Value)]
    #[value(coerce(for(String, Box<_>, std::path::PathBuf)))]
    struct Page {
        title: String,
        note: Option<String>,
        boxed: Box<u8>,
        #[value(coerce = |count: u8| count.to_string())]
        count: String,
        views: u64,
    }

    let page = Page::builder().title("a").note("b").boxed(1_u8).count(2).views(Default::default()).build();
    assert_eq!((page.title(), page.note(), *page.boxed(), page.count(), page.views()), ("a", Some("b"), 1, "2", 0));
}

#[test]
fn an_enum_can_leave_value_to_clap() {
    #[derive(Value, Copy, clap::ValueEnum)]
    #[selfsame]
    #[value(rename_all = "UPPER")]
    enum Level {
        Low,
        #[value(name = "max")]
        High,
    }

    assert_eq!(["LOW", "max"].map(|text| clap::ValueEnum::from_str(text, false)), [Ok(Level::Low), Ok(Level::High)]);
}

#[test]
fn on_a_struct_both_spellings_count() {
    #[derive(Value)]
    #[selfsame(derive(Default))]
    struct Code(
        #[value(length = ..=2, default)]
        #[selfsame(pattern = "a*")]
        String,
    );

    assert_eq!(Code::new("bbb".into()).unwrap_err().violations().len(), 2);
    assert_eq!(Code::default().get(), "");
}

#[test]
fn a_newtype_lends_and_gives_its_inner_value() {
    #[derive(Value)]
    #[value(derive(Into, Borrow, Ord))]
    struct Name(#[value(coerce)] String);

    #[derive(Value)]
    #[value(derive(Into, Borrow))]
    struct Ids<T>(Vec<T>);

    assert_eq!(HashMap::from([(Name::new("a"), 1)]).get("a"), Some(&1));
    assert_eq!(BTreeMap::from([(Name::new("a"), 1)]).get("a"), Some(&1));
    assert_eq!(HashMap::from([(Ids::new(vec![1]), 1)]).get(&[1][..]), Some(&1));
    assert_eq!((String::from(Name::new("a")), Vec::from(Ids::new(vec![1]))), ("a".into(), vec![1]));
}

#[test]
fn the_attribute_macros_of_serde_with_work_above_the_derive() {
    #[serde_with::serde_as]
    #[serde_with::skip_serializing_none]
    #[derive(Value)]
    #[value(derive(Serialize, Deserialize))]
    struct Job {
        #[serde_as(as = "Option<serde_with::DisplayFromStr>")]
        #[serialize_always]
        #[value(default = 3, range = 1..)]
        tries: Option<u8>,
        note: Option<String>,
    }

    assert_eq!(serde_json::to_string(&serde_json::from_str::<Job>("{}").unwrap()).unwrap(), r#"{"tries":"3"}"#);
    assert!(serde_json::from_str::<Job>(r#"{"tries": "0"}"#).is_err());
}
