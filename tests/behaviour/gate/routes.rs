//! Every route to a value succeeds exactly when a plain predicate holds, and gives the same value.

use crate::support::{for_all, load_json, tick, ticks};
use proptest::prelude::*;
use selfsame::{Value, load_text, new, patch, with};
use serde_json::json;

fn assert_routes<T: std::fmt::Debug + PartialEq>(valid: bool, routes: &[Option<T>]) {
    for (number, route) in routes.iter().enumerate() {
        assert_eq!(route.is_some(), valid, "route {number}");
        assert_eq!(route, &routes[0], "route {number}");
    }
    if valid {
        tick();
    }
}

#[derive(Value)]
#[value(extendable, mutable, derive(Parts, Deserialize), validate = Self::check)]
struct Stay {
    #[value(coerce, normalize(trim), length = 1..=3)]
    guest: String,
    #[value(range = 1..=9)]
    nights: u8,
    #[value(range = ..4)]
    pets: Option<u8>,
    #[value(derived = |nights, pets| nights + pets.unwrap_or(0), range = ..=10)]
    units: u8,
}

impl Stay {
    fn check(&self) -> Result<(), &'static str> {
        if self.guest == "b" && self.nights == 2 { Err("is banned") } else { Ok(()) }
    }
}

#[derive(Value)]
#[value(derive(Deserialize))]
struct Trip {
    #[value(flatten)]
    stay: Stay,
}

#[test]
fn a_struct_has_one_gate() {
    let inputs = ("[ab ]{0,5}", 0..11_u8, proptest::option::of(0..5_u8));
    let valid = ticks(|| {
        for_all(1500, inputs, |(guest, nights, pets)| {
            let (name, extra) = (guest.trim(), pets.unwrap_or(0));
            let valid = (1..=3).contains(&name.len())
                && (1..=9).contains(&nights)
                && extra < 4
                && nights + extra <= 10
                && (name, nights) != ("b", 2);
            let (guest, start) = (guest.as_str(), Stay::new("a", 1).unwrap().with_pets(0).unwrap());
            let with_pets = |stay: Stay| pets.map_or_else(|| stay.without_pets(), |pets| stay.with_pets(pets)).ok();
            let document = json!({ "guest": guest, "nights": nights, "pets": pets });
            let pairs = [
                ("guest", guest.to_owned()),
                ("nights", nights.to_string()),
                ("pets", pets.map(|n| n.to_string()).unwrap_or_default()),
            ];
            let mut assigned = start.clone();
            let assignment = assigned.set_guest(guest).and_then(|()| assigned.set_nights(nights));
            assert_routes(
                valid,
                &[
                    Stay::builder().guest(guest).nights(nights).maybe_pets(pets).build().ok(),
                    Stay::new(guest, nights).ok().and_then(with_pets),
                    new!(Stay { guest, nights, maybe_pets: pets }).ok(),
                    start.with_guest(guest).and_then(|stay| stay.with_nights(nights)).ok().and_then(with_pets),
                    start.to_builder().guest(guest).nights(nights).maybe_pets(pets).build().ok(),
                    start.clone().into_builder().guest(guest).nights(nights).maybe_pets(pets).build().ok(),
                    with!(start, guest, nights).ok().and_then(with_pets),
                    assignment.ok().and_then(|()| with_pets(assigned)),
                    serde_json::from_value(document.clone()).ok(),
                    load_json(&document.to_string()).ok(),
                    load_text(pairs).ok(),
                    patch(&start, &document).ok(),
                    Trip::builder().guest(guest).nights(nights).maybe_pets(pets).build().ok().map(|trip| trip.stay),
                    selfsame::load::<Trip>(&document).ok().map(|trip| trip.stay),
                    patch(&Trip { stay: start.clone() }, &document).ok().map(|trip| trip.stay),
                ],
            );
        });
    });
    assert!((200..1300).contains(&valid));
}

#[test]
fn a_newtype_has_one_gate() {
    #[derive(Value)]
    #[value(derive(TryFrom, FromStr, Deserialize))]
    struct Code(#[value(normalize(uppercase), pattern = "[A-B]{2}", rename = text)] String);
    #[derive(Value)]
    #[value(derive(TryFrom, FromStr, Deserialize))]
    struct Share(#[value(range = 0.0..1.0)] f64);

    for_all(300, "[a-cA]{1,3}", |text| {
        let start = Code::new("aa".into()).unwrap();
        let routes = [
            Code::new(text.clone()).ok(),
            text.parse().ok(),
            Code::try_from(text.as_str()).ok(),
            Code::try_from(text.clone()).ok(),
            start.with_text(text.clone()).ok(),
            with!(start, text = text.clone()).ok(),
            serde_json::from_value(json!(text)).ok(),
            patch(&start, json!(text)).ok(),
        ];
        assert_routes(text.len() == 2 && !text.contains('c'), &routes);
    });
    for_all(300, prop_oneof![-0.5..1.5, proptest::num::f64::ANY], |x| {
        let routes =
            [Share::new(x).ok(), Share::try_from(x).ok(), x.to_string().parse().ok(), selfsame::load(json!(x)).ok()];
        assert_routes((0.0..1.0).contains(&x), &routes);
    });
}

#[test]
fn a_refused_or_panicking_build_drops_what_it_was_given() {
    use std::rc::Rc;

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
