use crate::support::{Counted, ticks};
use selfsame::Value;
use std::path::{Path, PathBuf};
use std::time::Duration;

#[derive(Value)]
#[value(default)]
struct Everything {
    text: String,
    list: Vec<u8>,
    path: PathBuf,
    boxed: Box<u8>,
    slice: Box<[u8]>,
    number: f32,
    borrowed: &'static str,
    other: Duration,
    some_text: Option<String>,
    some_number: std::option::Option<u8>,
    some_other: Option<Duration>,
    some_box: Option<Box<str>>,
    twice: Option<Option<Vec<u8>>>,
    #[value(get(copy))]
    copied: Duration,
    #[value(get(ref))]
    plain: String,
}

#[test]
fn getters_return_the_borrowed_form() {
    let all = Everything::new().with_text("a".into()).with_some_text("b".into()).with_twice(Some(vec![1]));
    let owned: (&str, &[u8], &Path, &u8, &[u8]) = (all.text(), all.list(), all.path(), all.boxed(), all.slice());
    assert_eq!(owned, ("a", &[][..], Path::new(""), &0, &[][..]));
    let plain: (f32, &'static str, &Duration, Duration, &String) =
        (all.number(), all.borrowed(), all.other(), all.copied(), all.plain());
    assert_eq!(plain, (0.0, "", &Duration::ZERO, Duration::ZERO, &String::new()));
    let optional: (Option<&str>, Option<u8>, Option<&Duration>, Option<&str>) =
        (all.some_text(), all.some_number(), all.some_other(), all.some_box());
    assert_eq!(optional, (Some("b"), None, None, None));
    assert_eq!(all.twice(), Some(Some(&[1][..])));
}

#[test]
fn a_copy_leaves_the_original_and_never_clones_the_replaced_field() {
    #[derive(Value)]
    struct Pair {
        a: Counted,
        b: Option<Counted>,
    }
    let pair = Pair::new(Counted).with_b(Counted);
    assert_eq!(ticks(|| pair.with_a(Counted)), 1);
    assert_eq!(ticks(|| assert!(pair.without_b().b().is_none())), 1);
    assert!(pair.b().is_some());
}

#[test]
fn debug_is_that_of_the_standard_derive() {
    macro_rules! types {
        ($module:ident, $derive:path) => {
            #[allow(dead_code)]
            mod $module {
                #[derive($derive)]
                struct Named {
                    r#type: u8,
                    text: String,
                    marker: std::marker::PhantomData<u8>,
                }
                #[derive($derive)]
                struct Tuple(u8, Unit, Empty);
                #[derive($derive)]
                struct Unit;
                #[derive($derive)]
                struct Empty {}
                #[derive($derive)]
                enum Choice {
                    Nothing,
                    One(Named),
                    Two { tuple: Tuple },
                }

                pub fn shown() -> String {
                    let named = Named { r#type: 10, text: "a\n".into(), marker: std::marker::PhantomData };
                    let all = [Choice::Nothing, Choice::One(named), Choice::Two { tuple: Tuple(1, Unit, Empty {}) }];
                    format!("{all:?} {all:#?} {all:04x?}")
                }
            }
        };
    }
    types!(ours, selfsame::Value);
    types!(standard, Debug);
    assert_eq!(ours::shown(), standard::shown());
}

#[test]
fn debug_hides_what_it_is_told_to() {
    #[derive(Value)]
    struct Login {
        #[value(secret, coerce)]
        password: String,
        #[value(skip(Debug))]
        noise: u8,
    }
    #[derive(Value)]
    enum Proof {
        Token(#[value(secret)] u32, #[value(skip(Debug))] u8),
    }
    let login = Login::new("hunter2", 1);
    assert_eq!((login.password(), format!("{login:?}").as_str()), ("hunter2", "Login { password: <redacted>, .. }"));
    assert_eq!(format!("{:?}", Proof::Token(1, 2)), "Token(<redacted>, ..)");
}

#[test]
fn rename_and_alias_name_the_accessors() {
    #[derive(Value)]
    struct Release {
        #[value(rename = is_new)]
        new: bool,
        #[value(alias = color, mutable)]
        colour: Option<u8>,
    }
    let mut release = Release::builder().is_new(true).color(1).build();
    assert_eq!(release.with_color(2), release.with_colour(2));
    release.set_color(3);
    assert_eq!((release.is_new(), release.color(), release.without_color().colour()), (true, Some(3), None));
    assert_eq!(Release::FIELDS, ["new", "colour"]);
}

/// Each hand-written item here would clash with a generated one that was not skipped.
#[test]
fn skipped_items_can_be_written_by_hand() {
    #[derive(Value)]
    #[value(skip(Clone, PartialEq, Hash, Debug, new, builder, getters))]
    struct Bare {
        a: u8,
    }
    struct BareBuilder;
    impl Bare {
        fn new() -> Self {
            Self { a: 1 }
        }
        fn builder() -> BareBuilder {
            BareBuilder
        }
        fn a(&self) -> u8 {
            self.a + 1
        }
        fn with_a(self) -> Self {
            self
        }
    }
    #[derive(Value)]
    struct Partly {
        #[value(skip(getters, with))]
        a: u8,
        #[value(private)]
        b: u8,
    }
    impl Partly {
        fn a(&self) -> u8 {
            self.a + self.b()
        }
        fn b(&self) -> u8 {
            self.b
        }
        fn with_a(self) -> Self {
            self.with_b()
        }
        fn with_b(self) -> Self {
            self
        }
    }
    let BareBuilder = Bare::builder();
    assert_eq!((Bare::new().with_a().a(), Partly::new(1, 2).with_a().a()), (2, 3));
}

#[test]
fn a_facade_builds_the_value_and_calls_the_method() {
    #[derive(Value)]
    #[value(facade(area_of = Self::area -> f64, sides_of = Self::into_sides -> Result<(f64, f64), ()>))]
    struct Rect {
        w: f64,
        h: f64,
    }
    impl Rect {
        fn area(&self) -> f64 {
            self.w * self.h
        }
        fn into_sides(self) -> Result<(f64, f64), ()> {
            Ok((self.w, self.h))
        }
    }
    #[derive(Value)]
    #[value(facade(half_of = halve -> u8))]
    struct Even {
        #[value(range = 2..)]
        n: u8,
    }
    fn halve(even: &Even) -> u8 {
        even.n / 2
    }
    assert_eq!((Rect::area_of(2.0, 3.0), Rect::sides_of(2.0, 3.0)), (6.0, Ok((2.0, 3.0))));
    assert_eq!((Even::half_of(8), Even::half_of(0).is_err()), (Ok(4), true));
}

#[test]
fn get_on_the_type_serves_each_field_without_its_own() {
    #[derive(Value)]
    #[value(get(ref, copy(for(Duration))))]
    struct Job {
        name: String,
        limit: Duration,
        pause: Option<Duration>,
        #[value(get(ref))]
        spent: Duration,
        #[value(get(copy))]
        tries: u8,
    }
    let job = Job::new("a".into(), Duration::MAX, Duration::ZERO, 1);
    let got: (&String, Duration, Option<Duration>, &Duration, u8) =
        (job.name(), job.limit(), job.pause(), job.spent(), job.tries());
    assert_eq!(got, (&"a".to_owned(), Duration::MAX, None, &Duration::ZERO, 1));
}
