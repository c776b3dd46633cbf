//! What a rule looks at, behind pointers and options, and where its limits come from.

use crate::support::{problems, tick, ticks};
use selfsame::Value;
use std::{borrow::Cow, ops::Deref, rc::Rc, sync::Arc};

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
fn text_behind_any_pointer_is_measured_in_characters() {
    #[derive(Value)]
    struct Texts {
        #[value(length = 1..=1, pattern = ".")]
        shared: Arc<String>,
        #[value(length = 1..=1)]
        twice: Option<Rc<Box<str>>>,
        #[value(length = 1..=1)]
        cow: Cow<'static, str>,
    }

    assert!(Texts::builder().shared(Arc::new("é".into())).twice(Rc::new("é".into())).cow("é".into()).build().is_ok());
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
fn a_rule_goes_through_every_option_and_is_not_evaluated_for_none() {
    fn most() -> u8 {
        tick();
        5
    }

    #[derive(Value)]
    struct Change {
        #[value(range = ..=most())]
        level: Option<Option<u8>>,
    }

    assert_eq!(problems(Change::builder().level(Some(6)).build()), ["level range"]);
    assert_eq!(ticks(|| Change::builder().level(None).build().unwrap()), 0);
}
