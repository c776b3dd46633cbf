//! The generated methods beside the same ones written by hand.

use crate::harness::{Case, case, contender};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::hint::black_box;

fn hash(value: &impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// Writes a struct three ways: derived, derived with `name` and `age` flattened in, and by hand.
/// Beside those two it has the given text and number fields.
macro_rules! cases {
    (
        $title:literal, [$($text:ident)*], [$($number:ident)*],
        name[$($name_rule:tt)*] age[$($age_rule:tt)*], $open:expr,
        |$name:ident| $check_name:block, |$age:ident| $check_age:block, $outcome:ty, $wrap:expr
    ) => {{
        #[derive(selfsame::Value)]
        #[value(skip(new))]
        struct Flat {
            #[value($($name_rule)*)] name: String,
            #[value($($age_rule)*)] age: u32,
            $($text: String,)* $($number: u32,)*
        }

        #[derive(selfsame::Value)]
        #[value(extendable)]
        struct Person {
            #[value($($name_rule)*)] name: String,
            #[value($($age_rule)*)] age: u32,
        }

        #[derive(selfsame::Value)]
        #[value(skip(new))]
        struct Flattened {
            #[value(flatten)] person: Person,
            $($text: String,)* $($number: u32,)*
        }

        #[derive(Clone, Hash)]
        struct Hand { name: String, age: u32, $($text: String,)* $($number: u32,)* }

        // Empty text keeps the allocator out of the count, where it would hide a difference.
        fn build() -> $outcome {
            let ($name, $age) = (black_box(String::new()), black_box(30));
            $(let $text = black_box(String::new());)* $(let $number = black_box(7);)*
            $check_name $check_age
            $wrap(Hand { name: $name, age: $age, $($text,)* $($number,)* })
        }

        fn with_name(old: &Hand, $name: String) -> $outcome {
            $check_name
            $wrap(Hand { name: $name, age: old.age, $($text: old.$text.clone(),)* $($number: old.$number,)* })
        }

        fn with_age(old: &Hand, $age: u32) -> $outcome {
            $check_age
            $wrap(Hand { name: old.name.clone(), age: $age, $($text: old.$text.clone(),)* $($number: old.$number,)* })
        }

        macro_rules! of {
            ($ty:ident, $suffix:literal) => {{
                let ours: &'static $ty = Box::leak(Box::new($open($ty::builder().name("Ann".into()).age(30)$(.$text("text".into()))*$(.$number(7))*.build())));
                let hand: &'static Hand = Box::leak(Box::new(Hand { name: "Ann".into(), age: 30, $($text: "text".into(),)* $($number: 7,)* }));
                assert_eq!(hash(ours), hash(hand));
                let pair = |job: &str, a, b| case(format!("{job}: {}{}", $title, $suffix), [a, b]);
                [
                    pair("build", contender("", || {
                        let ($name, $age) = (black_box(String::new()), black_box(30));
                        $(let $text = black_box(String::new());)* $(let $number = black_box(7);)*
                        $ty::builder().name($name).age($age)$(.$text($text))*$(.$number($number))*.build()
                    }), contender("hand", build)),
                    pair("with text", contender("", move || ours.with_name(black_box(String::new()))),
                        contender("hand", move || with_name(hand, black_box(String::new())))),
                    pair("with number", contender("", move || ours.with_age(black_box(31))),
                        contender("hand", move || with_age(hand, black_box(31)))),
                    pair("getters", contender("", move || { black_box(ours.name()); black_box(ours.age()); $(black_box(ours.$text());)* $(black_box(ours.$number());)* }),
                        contender("hand", move || { black_box(&*hand.name); black_box(hand.age); $(black_box(&*hand.$text);)* $(black_box(hand.$number);)* })),
                    pair("clone", contender("", move || ours.clone()), contender("hand", move || hand.clone())),
                    pair("hash", contender("", move || hash(ours)), contender("hand", move || hash(hand))),
                ]
            }};
        }
        of!(Flat, "").into_iter().chain(of!(Flattened, ", flatten"))
    }};
}

macro_rules! with_and_without_rules {
    ($plain:literal, $checked:literal, $texts:tt, $numbers:tt) => {
        cases!($plain, $texts, $numbers, name[] age[], std::convert::identity, |name| {}, |age| {}, Hand, std::convert::identity)
            .chain(cases!(
                $checked, $texts, $numbers, name[length = ..=64] age[range = 1..=150], Result::unwrap,
                |name| { if name.len() > 64 && name.chars().count() > 64 { return Err("name is too long"); } },
                |age| { if !(1..=150).contains(&age) { return Err("age is out of range"); } },
                Result<Hand, &'static str>, Ok
            ))
    };
}

pub fn cases() -> Vec<Case> {
    let small = with_and_without_rules!("4 fields", "4 fields, rules", [city], [score]);
    let wide = with_and_without_rules!(
        "50 fields",
        "50 fields, rules",
        [t0 t1 t2 t3 t4 t5 t6 t7 t8 t9 t10 t11 t12 t13 t14 t15 t16 t17 t18 t19 t20 t21 t22 t23],
        [n0 n1 n2 n3 n4 n5 n6 n7 n8 n9 n10 n11 n12 n13 n14 n15 n16 n17 n18 n19 n20 n21 n22 n23]
    );
    small.chain(wide).collect()
}
