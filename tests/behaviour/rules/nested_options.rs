//! Rules and normalisers on an `Option` inside another.

use crate::support::{for_all, problems};
use proptest::prelude::any;
use selfsame::Value;

const LOW: u8 = 5;
const SOME_LOW: Option<u8> = Some(5);

#[derive(Value)]
#[value(derive(JsonSchema, Arbitrary))]
struct Change {
    #[value(range = LOW..)]
    plain: Option<Option<u8>>,
    #[value(range = SOME_LOW..)]
    optional: Option<Option<u8>>,
}

#[test]
fn limits_that_are_options_are_compared_with_the_inner_option() {
    let change = |n| Change::builder().plain(n).optional(n).build();
    assert!(change(Some(5)).is_ok() && Change::builder().build().is_ok());
    assert_eq!(problems(change(Some(4))), ["plain range", "optional range"]);
    assert_eq!(problems(change(None)), ["optional range"]);
}

#[test]
fn schemas_and_strategies_take_either_kind_of_limit() {
    let schema = schemars::schema_for!(Change).to_value();
    assert_eq!(schema["properties"]["plain"]["minimum"], 5);
    assert_eq!(schema["properties"]["optional"]["minimum"], 5);
    for_all(64, any::<Change>(), |change| assert!(change.optional().is_none_or(|n| n >= SOME_LOW)));
}

#[test]
fn limits_may_be_owned_borrowed_or_generic() {
    fn least() -> (String,) {
        ("b".into(),)
    }

    #[derive(Value)]
    struct Texts<T: PartialOrd + Default> {
        #[value(range = "b".to_owned()..)]
        owned: Option<Option<String>>,
        #[value(range = &least().0..)]
        borrowed: Option<Option<Option<String>>>,
        #[value(range = T::default()..)]
        generic: Option<Option<T>>,
    }

    let texts = |text: &str, n: i8| {
        Texts::builder().owned(Some(text.into())).borrowed(Some(Some(text.into()))).generic(Some(n)).build()
    };
    assert!(texts("b", 0).is_ok());
    assert_eq!(problems(texts("a", -1)), ["owned range", "borrowed range", "generic range"]);
}

#[test]
fn built_in_normalisers_go_through_every_option_and_functions_through_the_first() {
    #[derive(Value)]
    struct Note {
        #[value(normalize(trim, uppercase), normalize = |text: Option<String>| text.filter(|text| !text.is_empty()))]
        text: Option<Option<String>>,
    }

    assert_eq!(Note::builder().text(Some(" a ".into())).build().text(), Some(Some("A")));
    assert_eq!(Note::builder().text(Some(" ".into())).build().text(), Some(None));
}
