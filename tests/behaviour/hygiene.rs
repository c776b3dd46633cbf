//! Surroundings and names that break other derives.

/// One of everything, for modules whose surroundings are hostile.
macro_rules! everything {
    () => {
        #[derive(::selfsame::Value)]
        #[value(extendable, mutable, validate = |_| ::core::result::Result::Ok::<(), u8>(()))]
        #[value(derive(Ord, Parts, Serialize, Deserialize, Reflect, JsonSchema, Arbitrary))]
        pub struct Inner {
            #[value(coerce, normalize(trim), length = 1..9, pattern = "[a-z]+")]
            name: ::std::string::String,
            #[value(coerce(parse), range = 1.0..9.0, finite, default = "2")]
            size: f64,
            #[value(item = tag, coerce(iter))]
            tags: ::std::vec::Vec<u8>,
            note: ::core::option::Option<f32>,
            #[value(derived = |size| *size * 2.0)]
            twice: f64,
        }

        #[derive(::selfsame::Value)]
        #[value(derive(Serialize, Deserialize, Reflect, JsonSchema, Arbitrary))]
        pub struct Outer {
            #[value(flatten)]
            inner: Inner,
            #[value(rest)]
            more: ::std::collections::HashMap<::std::string::String, u8>,
        }

        #[derive(::selfsame::Value)]
        #[value(derive(Default, Display, AsRef, Deref, TryFrom, FromStr, Serialize, Deserialize))]
        pub struct Wrapped(#[value(default = 1, range = 1..)] u8);

        #[derive(::selfsame::Value)]
        #[value(derive(Ord, Serialize, Deserialize, Reflect, Arbitrary))]
        pub enum Either {
            Left(f64),
            Right { r: u8 },
        }

        pub fn run() -> bool {
            let made = ::selfsame::new!(Outer { name: "a", tag: 1 }).unwrap();
            let changed = ::selfsame::with!(made, size = "3", tags[0] = 2).unwrap();
            ::selfsame::assert_same!(changed, changed);
            changed.twice() == 6.0 && Wrapped::new(0).is_err() && Either::Left(0.0) < Either::Right { r: 0 }
        }
    };
}

#[allow(dead_code, non_camel_case_types, non_upper_case_globals)]
mod shadowed {
    pub type Result<T> = T;
    pub struct Option;
    pub struct Some;
    pub struct None;
    pub struct Ok;
    pub struct Err;
    pub struct String;
    pub struct Vec;
    pub struct Box;
    pub struct Error;
    pub struct S;
    pub trait Default {}
    pub trait Into {}
    pub trait Clone {}
    pub trait Sized {}
    pub mod core {}
    pub mod std {}
    pub struct name;
    pub struct other;
    pub const value: u8 = 0;
    pub const state: u8 = 0;
    pub const f: u8 = 0;
    pub const key: u8 = 0;
    pub const item: u8 = 0;
    pub const text: u8 = 0;
    pub const tags: u8 = 0;
    everything!();
}

mod without_prelude {
    #![no_implicit_prelude]
    everything!();
}

#[test]
fn shadowed_names_and_a_missing_prelude_do_no_harm() {
    assert!(shadowed::run() && without_prelude::run());
}

#[test]
fn a_constant_named_like_a_parameter_stays_usable() {
    #![allow(non_upper_case_globals)]
    const value: u8 = 7;
    const size: usize = 2;
    fn f(text: &str) -> usize {
        text.len()
    }
    fn age() -> u8 {
        3
    }
    #[derive(selfsame::Value)]
    struct Named {
        #[value(default = value)]
        a: u8,
        #[value(default = age())]
        age: u8,
        #[value(key = f, default)]
        b: String,
        size: [u8; size],
    }
    let named = Named::new([1, 2]);
    assert_eq!((named.a(), named.age(), named.with_b("x".into())), (7, 3, named.with_b("y".into())));
}

#[test]
fn inherent_methods_of_a_field_type_are_not_called() {
    #![allow(dead_code, clippy::should_implement_trait)]
    #[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
    struct Trap;
    impl Trap {
        fn clone(&self) {}
        fn eq(&self) {}
        fn hash(&self) {}
        fn cmp(&self) {}
        fn fmt(&self) {}
    }
    #[derive(selfsame::Value)]
    #[value(derive(Ord))]
    struct Named {
        clone: Trap,
        eq: Trap,
        hash: Trap,
    }
    let named = Named::new(Trap, Trap, Trap);
    assert_eq!(Clone::clone(&named), named.with_eq(Trap).to_builder().build());
    assert_eq!(selfsame::with!(named, clone = Trap), named);
}

#[test]
fn odd_names_work() {
    use selfsame::{Reflect, Value};
    #[derive(Value)]
    #[value(default, derive(Serialize, Deserialize, Reflect))]
    struct Odd<S, H, D> {
        #[value(required, range = 1..)]
        r#type: u8,
        self_: S,
        _hidden: H,
        größe: D,
        f: u8,
        state: u8,
        other: u8,
        value: u8,
        draft: u8,
        a_1: u8,
        a1: u8,
        r#gen: u8,
    }
    let odd = Odd::<u8, u8, u8>::builder().r#type(1).größe(2)._hidden(3).build().unwrap();
    assert_eq!(odd.with_type(0).unwrap_err().to_string(), "invalid Odd: type: must be at least 1");
    assert!(serde_json::to_string(&odd).unwrap().starts_with(r#"{"type":1,"self_":0,"_hidden":3,"größe":2"#));
    assert_eq!(
        odd.diff(&odd.with_self_(1).with_a1(1).with_gen(1)).to_string(),
        "self_: 0 -> 1\na1: 0 -> 1\ngen: 0 -> 1"
    );
}

#[test]
fn a_struct_from_a_macro_is_as_if_written_plainly() {
    macro_rules! make {
        ($(#[$meta:meta])* $vis:vis $name:ident { $field:ident: $ty:ty = $default:expr, $other:ty, $range:expr, $derive:expr, $option:meta }) => {
            #[derive(selfsame::Value)]
            $(#[$meta])*
            $vis struct $name {
                #[value(default = $default, range = $range)]
                $field: $ty,
                #[value($option)]
                optional: $other,
                #[value(derived = $derive)]
                twice: $ty,
            }
        };
    }
    make!(#[value(derive(Default, Ord))] pub Made { size: f64 = 1.0 + 1.0, Option<String>, 0.0..=5.0, |size| size * 2.0, coerce });
    let made = Made::default().with_optional("x");
    assert_eq!((made.size(), made.optional(), made.twice()), (2.0, Some("x"), 4.0));
    assert!(made.with_size(6.0).is_err());
}

#[test]
fn cfg_on_a_field_or_an_option_decides_the_api() {
    #[derive(selfsame::Value)]
    struct Switched {
        #[cfg(any())]
        gone: Missing,
        #[cfg_attr(test, value(default = 3))]
        #[cfg_attr(any(), value(range = 9..))]
        kept: u8,
    }
    assert_eq!((Switched::new().kept(), <Switched as selfsame::Value>::FIELDS), (3, &["kept"][..]));
}

#[test]
fn the_crate_can_be_reached_through_a_re_export() {
    mod facade {
        pub use selfsame as values;
    }
    #[derive(facade::values::Value)]
    #[value(crate = facade::values)]
    struct Point {
        x: u8,
    }
    assert_eq!(facade::values::with!(Point::new(1), x = 2).x(), 2);
}

#[test]
fn no_trait_in_scope_captures_a_generated_call() {
    use selfsame::{Value, with};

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
