//! Where an expression ends. The fragments of a `macro_rules!` mean what they would if written in parentheses.

use selfsame::{Value, new, with};

macro_rules! declare {
    ($vis:vis, $sum:expr, $negative:expr, $literal:literal, $object:ty, $text:ty, $life:lifetime, $option:meta) => {
        #[derive(Value)]
        $vis struct Sums<$life> {
            #[value(range = ..=10 - $sum, default = $sum * 2)]
            limited: u8,
            #[value(derived = |limited| limited * $sum)]
            product: u8,
            #[value(default = $negative.abs(), range = $literal..=$sum)]
            distance: i32,
            #[value($option)]
            bytes: [u8; $sum * 2],
            #[value(ignore)]
            shown: Option<&$life $object>,
            names: Option<Vec<$text>>,
        }

        #[derive(Value)]
        struct Tuple(#[value(coerce)] $text, pub $text);

        #[derive(Value)]
        #[value(extendable)]
        struct Base {}

        #[derive(Value)]
        struct Outer {
            #[value(flatten)]
            base: Base,
            #[value(default = $sum * 2)]
            number: u8,
        }

        fn by_macros() -> (Outer, Outer) {
            (new!(Outer { number: $sum * 3 }), with!(Outer::new(), number = $sum * 4))
        }
    };
}

declare!(pub(crate), 1 + 2, -3_i32, -1, dyn std::fmt::Debug + Sync, &'static str, 'a, default = [1; 6]);

#[test]
fn a_fragment_is_not_split_by_its_neighbours() {
    let sums = Sums::new().unwrap();
    assert_eq!((sums.limited(), sums.product(), sums.distance(), sums.bytes().len()), (6, 18, 3, 6));
    assert!(sums.with_limited(7).is_ok() && sums.with_limited(8).is_err());
    assert_eq!(Tuple::new("a", "b").1, "b");
    let (built, changed) = by_macros();
    assert_eq!((Outer::new().number(), built.number(), changed.number()), (6, 9, 12));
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
