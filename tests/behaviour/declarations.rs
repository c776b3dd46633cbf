//! Ordinary declarations that are easy for a derive to get wrong.

use crate::support::{Counted, problems, tick, ticks};
use selfsame::{Reflect, Value, new, with};
use std::{borrow::Cow, ops::Range, rc::Rc, sync::Arc};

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
fn no_trait_in_scope_captures_a_generated_call() {
    #[allow(dead_code)]
    trait Greedy: Sized {
        fn len(&self) -> usize {
            0
        }
        fn iter(self) {}
        fn map(self) {}
        fn read(self) {}
        fn field(self) {}
        fn insert(self) {}
        fn items(self) {}
    }
    impl<T> Greedy for T {}

    #[derive(Value)]
    #[value(derive(Serialize, Deserialize, Reflect))]
    struct Bag {
        #[value(length = 1..)]
        array: [f32; 1],
        #[value(length = 1.., each(range = 1..))]
        items: Box<[u8]>,
        #[value(derived = |items| items[0])]
        first: u8,
    }

    let bag = Bag::new([0.5], Box::new([1])).unwrap();
    assert_eq!(with!(bag, items[0] = 2).unwrap().first(), 2);
}

#[test]
fn an_expression_ends_where_the_compiler_says() {
    #[derive(Value)]
    struct Flags {
        a: bool,
        #[value(default = 1_u8 as usize > 0 && 1 < 3, alias = second)]
        b: bool,
        #[value(default = std::collections::HashMap::<u8, u8>::new().len() < 1 << 2, ignore)]
        c: bool,
    }

    let n = 2_u8;
    let flags = new!(Flags { a: n as usize > 1 && n < 3, b: 3 > n });
    assert!(with!(flags, a = n as usize == 2 && n < 3, b = n > 1).a() && flags.second() && flags.c());
}

#[test]
fn a_coerced_default_may_be_a_number_an_option_or_a_return() {
    fn nobody() -> Option<&'static str> {
        None
    }

    #[derive(Value)]
    struct Limits {
        #[value(coerce, default = 60 * 60)]
        seconds: u64,
        #[value(coerce, default = -1.5)]
        ratio: Option<f32>,
        #[value(coerce, default = nobody())]
        owner: Option<String>,
        #[value(default = { if Self::NAME.is_empty() { return 1; } 2 })]
        tries: u8,
    }

    let limits = Limits::new();
    assert_eq!((limits.seconds(), limits.ratio(), limits.owner(), limits.tries()), (3600, Some(-1.5), None, 2));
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

#[test]
fn a_container_default_is_made_once_checked_and_not_normalised() {
    #[derive(Value)]
    #[value(derive(Deserialize))]
    #[serde(default = "unchecked")]
    struct Server {
        #[value(normalize(uppercase))]
        host: String,
        #[value(range = 1..)]
        port: u16,
    }

    fn unchecked() -> Server {
        tick();
        Server { host: "a".into(), port: 0 }
    }

    let read = crate::support::load_json::<Server>;
    assert_eq!(ticks(|| assert_eq!(problems(read("{}")), ["port range"])), 1);
    assert_eq!(ticks(|| read(r#"{"host": "b", "port": 1}"#)), 0);
    assert_eq!(read(r#"{"port": 1}"#).unwrap().host(), "a");
}

#[test]
fn a_copy_calls_the_hand_written_clone_of_a_flattened_type() {
    #[derive(Value)]
    #[value(extendable, mutable, skip(Clone))]
    struct Draft {
        #[value(range = ..9)]
        revision: u8,
    }

    impl Clone for Draft {
        fn clone(&self) -> Self {
            Self { revision: self.revision + 1 }
        }
    }

    #[derive(Value)]
    struct Page {
        #[value(flatten)]
        draft: Draft,
        text: Counted,
    }

    let mut page = Page::new(1, Counted).unwrap();
    assert_eq!(page.with_text(Counted).revision(), 2);
    assert_eq!(page.to_builder().revision(5).build().unwrap().revision(), 5);
    assert!(page.set_revision(9).is_err() && page.set_revision(3).is_ok() && page.revision() == 3);
}

#[test]
fn an_override_gives_a_required_field_a_default_on_every_route() {
    #[derive(Value)]
    #[value(extendable, derive(Deserialize, Reflect, JsonSchema))]
    struct Animal {
        /// As in `legs[0]`, or [1, 2].
        #[value(range = ..9)]
        legs: u8,
    }

    #[derive(Value)]
    #[value(derive(Default, Deserialize, Reflect, JsonSchema))]
    struct Dog {
        #[value(flatten(default(legs = 4)))]
        animal: Animal,
    }

    let three = Dog::builder().legs(3).build().unwrap();
    let routes = [
        Dog::new(),
        Dog::builder().maybe_legs(None).build(),
        selfsame::patch(&three, serde_json::json!({ "legs": null })),
    ];
    assert!(routes.into_iter().all(|dog| dog.unwrap() == Dog::default()) && Dog::default().legs() == 4);
    assert_eq!(serde_json::from_str::<Dog>("{}").unwrap().legs(), 4);
    assert_eq!((Dog::info()[0].is_required(), Dog::info()[0].doc()), (false, "As in `legs[0]`, or [1, 2]."));
    assert!(schemars::schema_for!(Dog).get("required").is_none());
}

#[test]
fn a_refused_or_panicking_build_drops_what_it_was_given() {
    #[derive(Value)]
    struct Lease {
        handle: Rc<()>,
        #[value(validate = |days| if *days == 0 { panic!("boom") } else { Err("no") })]
        days: u8,
    }

    let handle = Rc::new(());
    assert!(Lease::new(handle.clone(), 1).is_err());
    assert!(std::panic::catch_unwind(|| Lease::new(handle.clone(), 0)).is_err());
    assert_eq!(Rc::strong_count(&handle), 1);
}

#[test]
fn four_behaviours_that_programs_rely_on_stay() {
    #[derive(Value)]
    #[value(extendable)]
    struct Base {
        id: u8,
    }

    #[derive(Value)]
    #[value(default)]
    struct List {
        #[value(flatten)]
        base: Base,
        #[value(item = number, default = vec![9], normalize = |all: Vec<u8>| all.iter().map(|it| it + 1).collect())]
        numbers: Vec<u8>,
        #[value(ignore)]
        note: u8,
        #[value(derived = |note| *note)]
        shown: u8,
    }

    let list = List::builder().id(1).number(1).build();
    assert_eq!(list.numbers(), [2]);
    assert_eq!(list.to_builder().number(1).build().numbers(), [3, 2]);
    assert_ne!(List::new(1), List::new(1).with_note(1));
}
