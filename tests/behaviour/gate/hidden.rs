//! What code outside the defining module can do with the hidden items.

use inner::{Adult, Span};
use selfsame::__private::{Gate, Permit, Report, assign, make};
use std::panic::catch_unwind;

mod inner {
    #[derive(selfsame::Value)]
    #[value(extendable)]
    pub struct Adult {
        #[value(range = 18..)]
        age: u8,
    }

    #[derive(selfsame::Value)]
    #[value(validate = |span| if span.start < span.end { Ok(()) } else { Err("is empty") })]
    pub struct Span {
        start: u8,
        end: u8,
    }
}

/// A gate written by hand. It passes over the checks of the draft that it holds or, with `true`, over their verdict.
struct Careless<D>(D, bool);

impl<D: Gate<V>, V> Gate<V> for Careless<D> {
    const ORDER: &[&str] = &["any"];

    fn validate_fields(
        &mut self,
        old: Option<&mut V>,
        _: &mut Report,
        fail_fast: bool,
        permit: Permit<Self, V>,
    ) -> bool {
        if self.1 {
            self.0.validate_fields(old, &mut Report::new(), fail_fast, permit.inner());
        }
        true
    }

    fn make(self, permit: Permit<Self, V>) -> V {
        self.0.make(permit.inner())
    }

    fn swap(&mut self, value: &mut V, permit: Permit<Self, V>) {
        self.0.swap(value, permit.inner());
    }
}

#[test]
fn a_gate_written_by_hand_gets_no_permit_for_a_type_that_cannot_be_flattened() {
    assert!(catch_unwind(|| make::<_, Span>(Careless(Span::builder().start(2).end(1).draft, true))).is_err());
}

#[test]
fn a_gate_written_by_hand_makes_no_value_from_an_unchecked_field() {
    let made =
        |age, checks| catch_unwind(|| make::<_, Adult>(Careless(Adult::builder().age(age).draft, checks)).age()).ok();
    assert_eq!([made(30, true), made(3, true), made(3, false)], [Some(30), None, None]);
}

#[test]
fn a_gate_written_by_hand_puts_no_unchecked_field_into_a_value() {
    let changed = |age, checks| {
        let mut adult = Adult::new(20).unwrap();
        assign(Careless(Adult::builder().age(age).draft, checks), &mut adult);
        adult.age()
    };
    assert_eq!([changed(30, true), changed(3, true), changed(3, false)], [30, 20, 20]);
}
