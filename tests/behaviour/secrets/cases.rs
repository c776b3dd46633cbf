//! Particular ways for a secret to get out. `properties/secrets.rs` tries the general ones.

use crate::support::problems;
use selfsame::{Reflect, Value, with};
use std::collections::BTreeMap;
use std::fmt;

#[derive(Value)]
#[value(derive(Display, Ord, Reflect))]
struct Token(#[value(secret, coerce)] String);

#[test]
fn a_key_that_is_or_holds_a_secret_is_left_out_of_paths_and_diffs() {
    #[derive(Value)]
    #[value(derive(Reflect))]
    struct Sessions {
        #[value(each(range = 1..))]
        plain: BTreeMap<Token, u8>,
        #[value(each(range = 1..), default)]
        paired: BTreeMap<(u8, Token), u8>,
    }

    let token = || Token::new("hunter2");
    let built = Sessions::builder().plain([(token(), 0)].into()).paired([((1, token()), 0)].into()).build();
    assert_eq!(problems(built), ["plain range", "paired range"]);
    let sessions = Sessions::new([(token(), 1)].into()).unwrap();
    assert_eq!(problems(with!(sessions, plain[&Token::new("other")] = 1)), ["plain missing"]);
    assert!(!sessions.diff(&sessions.with_plain([(token(), 2)].into()).unwrap()).to_string().contains("hunter2"));
    assert_eq!(token().to_string(), "hunter2");
}

#[test]
fn a_flattened_type_is_shown_through_its_own_debug_at_any_depth() {
    #[derive(Value)]
    #[value(extendable, skip(Debug))]
    struct Card<T> {
        number: T,
    }

    impl<T> fmt::Debug for Card<T> {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("****")
        }
    }

    #[derive(Value)]
    #[value(extendable)]
    struct Payment<T> {
        #[value(flatten)]
        card: Card<T>,
    }

    #[derive(Value)]
    struct Order {
        #[value(flatten)]
        payment: Payment<u16>,
        id: u8,
    }

    assert_eq!(format!("{:?}", Order::new(4242, 1)), "Order { card: ****, id: 1 }");
}

#[test]
fn reflection_hands_out_a_secret_only_if_a_getter_does() {
    #[derive(Value)]
    #[value(derive(Reflect))]
    struct Login {
        #[value(secret)]
        pin: u16,
        #[value(secret, skip(getters))]
        key: u16,
    }

    let login = Login::new(1, 2);
    assert_eq!(
        [login.field("pin").unwrap().downcast::<u16>(), login.field("key").unwrap().downcast()],
        [Some(&1), None]
    );
}

#[test]
fn the_choices_of_a_secret_are_as_secret_as_it_is() {
    #[derive(Value)]
    #[value(derive(JsonSchema))]
    struct Door(#[value(secret, one_of = ["sesame"])] String);

    let error = Door::new(String::new()).unwrap_err();
    assert!(!format!("{error} {:?}", schemars::schema_for!(Door)).contains("sesame"));
    assert_eq!(error.violations()[0].params().count(), 0);
}
