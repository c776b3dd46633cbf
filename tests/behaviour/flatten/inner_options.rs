//! `flatten` beside the options of the inner type.

use crate::support::Counted;
use selfsame::{Reflect, Value};
use std::time::Duration;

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
