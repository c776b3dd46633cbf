//! Programs at the edge of what the derive takes, where a shortcut in generated code would show.

use crate::support::problems;
use selfsame::Value;
use serde_json::json;
use std::collections::BTreeMap;
use std::{borrow::Cow, net::IpAddr, net::Ipv4Addr, ops::Deref, sync::Arc, time::Duration};

#[test]
fn a_default_converts_whatever_its_own_arguments_do() {
    fn host() -> String {
        " here ".into()
    }

    #[derive(Value)]
    #[value(skip(Eq, Hash))]
    struct Defaults {
        #[value(coerce, default = Cow::<str>::Owned("a".into()))]
        text: String,
        #[value(coerce, default = Ipv4Addr::from_bits(1_u8.into()))]
        address: IpAddr,
        #[value(coerce, default = host().trim())]
        host: Option<String>,
        #[value(coerce, default = Option::<u8>::default())]
        extra: Option<serde_json::Value>,
    }

    let made = Defaults::new();
    assert_eq!((made.text(), made.address().to_string(), made.host()), ("a", "0.0.0.1".to_owned(), Some("here")));
    assert_eq!(made.extra(), Some(&json!(null)));
}

#[test]
fn arithmetic_in_a_default_is_converted_where_the_field_could_not_compute_it() {
    #[derive(Value)]
    struct Sums {
        #[value(coerce, default = 60 * 60)]
        seconds: f64,
        #[value(coerce, default = Some(1 + 1))]
        pair: Option<f64>,
        #[value(coerce, default = 1.0 / 4.0)]
        share: f32,
        #[value(coerce(try_into), default = 100 * 100 / 200)]
        small: u8,
    }

    let made = Sums::new().unwrap();
    assert_eq!((made.seconds(), made.pair(), made.share(), made.small()), (3600.0, Some(2.0), 0.25, 50));
}

#[test]
fn length_calls_the_len_of_a_type_before_it_looks_at_the_text_behind() {
    #[derive(Clone, Debug, PartialEq, Eq, Hash)]
    struct Words(String);

    impl Words {
        fn len(&self) -> usize {
            self.0.split(' ').count()
        }
    }

    impl Deref for Words {
        type Target = str;

        fn deref(&self) -> &str {
            &self.0
        }
    }

    #[derive(Value)]
    #[value(derive(Deref))]
    struct Title(Box<str>);

    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
    struct Gap(usize);

    impl Gap {
        fn len(self) -> usize {
            self.0
        }
    }

    #[derive(Value)]
    struct Margin(#[value(length = ..=2)] Gap);

    assert_eq!(problems(Margin::new(Gap(3))), ["length"]);

    type Vec<T> = Box<[T]>;

    #[derive(Value)]
    struct Page {
        #[value(length = ..=2)]
        words: Words,
        #[value(length = ..=2)]
        title: Arc<Title>,
        #[value(length = ..=2)]
        marks: Vec<u8>,
    }

    let page = |words: &str, title: &str, marks: &[u8]| {
        Page::new(Words(words.into()), Arc::new(Title::new(title.into())), marks.into())
    };
    assert!(page("hello world", "éé", &[1, 2]).is_ok());
    assert_eq!(problems(page("a b c", "ééé", &[1, 2, 3])), ["words length", "title length", "marks length"]);
}

#[test]
fn the_limits_of_a_range_may_borrow_from_a_temporary() {
    fn limits() -> (String, String) {
        ("b".into(), "c".into())
    }

    #[derive(Value)]
    struct Pick {
        #[value(range = &limits().0..)]
        first: String,
        #[value(range = &limits().1..)]
        second: Option<String>,
    }

    assert!(Pick::builder().first("b".into()).second("c".into()).build().is_ok());
    assert_eq!(problems(Pick::builder().first("a".into()).second("a".into()).build()), ["first range", "second range"]);
}

#[test]
fn a_generic_type_with_a_private_field_can_be_flattened() {
    #[derive(Value)]
    #[value(extendable)]
    struct Cached<T> {
        item: T,
        #[value(private, default)]
        age: Duration,
    }

    #[derive(Value)]
    struct Entry {
        #[value(flatten)]
        cached: Cached<u8>,
    }

    let entry = Entry::builder().item(1).age(Duration::from_secs(2)).build();
    assert_eq!((entry.cached.item, entry.cached.age.as_secs()), (1, 2));
}

#[test]
fn a_macro_may_leave_the_list_of_derives_empty() {
    macro_rules! id {
        ($name:ident $(, $derive:ident)*) => {
            #[derive(Value)]
            #[value(derive($($derive),*))]
            struct $name(u8);
        };
    }

    id!(Plain);
    id!(Shown, Display);
    assert_eq!(format!("{:?} {}", Plain::new(1), Shown::new(2)), "Plain(1) 2");
}

#[test]
fn the_keys_that_a_struct_writes_stay_out_of_its_flattened_map() {
    #[derive(Value)]
    #[value(derive(Serialize, Deserialize))]
    #[serde(tag = "kind")]
    struct Event {
        size: u8,
        #[serde(skip_deserializing)]
        double: u8,
        #[serde(skip)]
        note: String,
        #[serde(flatten)]
        others: BTreeMap<String, String>,
    }

    let event = Event::new(1, 0, String::new(), [("note".into(), "kept".into())].into());
    let written = serde_json::to_value(&event).unwrap();
    assert_eq!(written, json!({ "kind": "Event", "size": 1, "double": 0, "note": "kept" }));
    assert_eq!(serde_json::from_value::<Event>(written).unwrap(), event);
}

#[test]
fn a_secret_option_at_the_end_of_a_variant_may_be_left_out() {
    #[derive(Value)]
    #[value(derive(Serialize, Deserialize))]
    enum Login {
        User(
            u8,
            #[value(secret)]
            #[serde(skip_serializing_if = "Option::is_none")]
            Option<u8>,
        ),
    }

    assert_eq!(serde_json::to_string(&Login::User(1, None)).unwrap(), r#"{"User":[1]}"#);
    assert_eq!(serde_json::from_str::<Login>(r#"{"User":[1]}"#).unwrap(), Login::User(1, None));
}

#[test]
fn serde_asks_no_more_of_a_type_than_its_attributes_need() {
    #[derive(Value)]
    #[value(derive(Deserialize))]
    #[serde(default = "Holder::default")]
    struct Holder<T> {
        item: T,
    }

    impl<T: Default> Default for Holder<T> {
        fn default() -> Self {
            Self::new(T::default())
        }
    }

    #[derive(Value)]
    #[value(derive(Deserialize))]
    #[serde(from = "u8")]
    enum State {
        Idle,
        Since(#[value(secret)] std::time::Instant),
    }

    impl From<u8> for State {
        fn from(code: u8) -> Self {
            if code == 0 { Self::Idle } else { Self::Since(std::time::Instant::now()) }
        }
    }

    assert_eq!(serde_json::from_str::<Holder<u8>>("{}").unwrap(), Holder::new(0));
    assert_eq!(serde_json::from_str::<State>("0").unwrap(), State::Idle);
}

#[test]
#[expect(clippy::redundant_allocation, reason = "the `len` is behind another pointer")]
fn length_takes_the_len_that_a_trait_gives_to_a_pointer() {
    trait Count {
        fn len(&self) -> usize;
    }

    impl Count for Box<u8> {
        fn len(&self) -> usize {
            usize::from(**self)
        }
    }

    impl Count for Arc<bool> {
        fn len(&self) -> usize {
            3 * usize::from(**self)
        }
    }

    #[derive(Value)]
    #[value(derive(JsonSchema))]
    struct Counts {
        #[value(length = ..=2)]
        boxed: Box<u8>,
        #[value(length = ..=2)]
        twice: Arc<Box<u8>>,
        #[value(length = ..=2)]
        shared: Arc<bool>,
    }

    let counts = |n: u8| Counts::new(Box::new(n), Arc::new(Box::new(n)), Arc::new(n > 2));
    assert!(counts(2).is_ok());
    assert_eq!(problems(counts(3)), ["boxed length", "twice length", "shared length"]);
}

#[test]
fn flattening_hides_no_type_of_the_user() {
    #[derive(Value)]
    struct InheritedByHeir(u8);

    #[derive(Value)]
    #[value(extendable)]
    struct Estate {
        lease: Duration,
    }

    #[derive(Value)]
    struct Heir {
        #[value(flatten)]
        estate: Estate,
        share: InheritedByHeir,
    }

    assert_eq!(Heir::new(Duration::ZERO, InheritedByHeir::new(3)).share().get(), 3);
}
