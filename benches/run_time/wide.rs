//! A struct of 12 texts and 12 numbers, each with a rule, built from arguments.

use crate::harness::{Case, case, contender};
use std::hint::black_box;

macro_rules! wide {
    ($($text:ident $number:ident)*) => {
        #[derive(selfsame::Value)]
        #[value(only(builder))]
        #[allow(dead_code, reason = "it is only built")]
        struct Ours {
            $(#[value(length = ..=64)] $text: String,)*
            $(#[value(range = 1..=150)] $number: u32,)*
        }

        #[expect(dead_code, reason = "it is only built")]
        struct Hand {
            $($text: String,)*
            $($number: u32,)*
        }

        #[inline(never)]
        #[expect(clippy::too_many_arguments)]
        fn ours($($text: String,)* $($number: u32,)*) -> Result<Ours, selfsame::Error> {
            Ours::builder()$(.$text($text))*$(.$number($number))*.build()
        }

        #[inline(never)]
        #[expect(clippy::too_many_arguments)]
        fn by_hand($($text: String,)* $($number: u32,)*) -> Result<Hand, &'static str> {
            $(if $text.len() > 64 && $text.chars().count() > 64 {
                return Err(concat!(stringify!($text), " is too long"));
            })*
            $(if !(1..=150).contains(&$number) {
                return Err(concat!(stringify!($number), " is out of range"));
            })*
            Ok(Hand { $($text,)* $($number,)* })
        }

        pub fn cases() -> Vec<Case> {
            // Empty text keeps the allocator out of the count, where it would hide a difference.
            macro_rules! call {
                ($function:ident) => {{
                    $(let $text = black_box(String::new());)*
                    $(let $number = black_box(7);)*
                    $function($($text,)* $($number,)*)
                }};
            }
            assert!(call!(ours).is_ok() && call!(by_hand).is_ok());
            vec![case("build: 24 fields, each with a rule", [contender("", || call!(ours)), contender("hand", || call!(by_hand))])]
        }
    };
}

wide!(t0 n0 t1 n1 t2 n2 t3 n3 t4 n4 t5 n5 t6 n6 t7 n7 t8 n8 t9 n9 t10 n10 t11 n11);
