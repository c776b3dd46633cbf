use crate::support::{Counted, tick, ticks};
use selfsame::{Value, new};
use std::collections::{BTreeMap, BTreeSet, HashMap};

#[derive(Value)]
pub struct User {
    #[value(coerce)]
    name: String,
    #[value(default = 21)]
    age: u8,
    nickname: Option<String>,
    #[value(private, coerce)]
    token: String,
}

#[test]
fn all_constructors_agree() {
    let ann = User::builder().name("Ann").token("t0").build();
    assert_eq!(ann, User::new("Ann", "t0"));
    assert_eq!(ann, new!(User { token: "t0", name: "Ann" }));
    let (name, age) = ("Ann", 21);
    assert_eq!(ann, new!(self::User { name, age, token: ["t", "0"].concat() }));
    assert_eq!(format!("{ann:?}"), r#"User { name: "Ann", age: 21, nickname: None, .. }"#);
    assert_ne!(ann, User::new("Ann", "t1"));
    assert_eq!((User::NAME, User::FIELDS), ("User", &["name", "age", "nickname"][..]));
}

#[test]
fn the_last_value_set_wins() {
    let user = User::builder().name("a").age(1).token("t").name("b").age(2).build();
    assert_eq!((user.name(), user.age()), ("b", 2));
}

#[test]
fn optional_setters_keep_the_type() {
    let mut builder = User::builder().name("a");
    for age in 1..=3 {
        builder = builder.age(age);
    }
    assert_eq!(builder.token("t").build().age(), 3);
}

#[test]
fn a_complete_builder_has_one_name_in_whatever_order_it_was_filled() {
    let builders: [UserBuilder; 3] =
        [User::builder().name("a").token("t"), User::builder().token("t").name("a"), User::new("a", "t").to_builder()];
    assert_eq!(builders.map(UserBuilder::build), [(); 3].map(|()| User::new("a", "t")));
}

#[test]
fn maybe_none_means_the_default_or_none() {
    #[derive(Value)]
    struct Limits {
        #[value(default = Some(3))]
        retries: Option<u8>,
        #[value(default = 4)]
        threads: Option<u8>,
        #[value(coerce, default = "x")]
        tag: Option<String>,
        #[value(coerce, default = Some("y"))]
        mark: Option<String>,
    }
    let builder = || User::builder().name("a").token("t").age(5);
    assert_eq!(builder().maybe_age(None).build().age(), 21);
    assert_eq!(
        builder().maybe_age(Some(6)).maybe_nickname(Some("n".into())).build(),
        builder().age(6).nickname("n".into()).build()
    );
    let limits = Limits::new();
    assert_eq!(
        (limits.retries(), limits.threads(), limits.tag(), limits.mark()),
        (Some(3), Some(4), Some("x"), Some("y"))
    );
    assert_eq!(Limits::builder().maybe_retries(None).build().retries(), None);
}

#[test]
fn a_default_runs_once_and_only_when_needed() {
    #[derive(Value)]
    struct Ticket {
        #[value(default = { tick(); 7 })]
        number: u32,
        #[value(default)]
        note: String,
    }
    assert_eq!(ticks(Ticket::new), 1);
    assert_eq!(ticks(|| Ticket::builder().number(1).build()), 0);
    let ticket = Ticket::new();
    assert_eq!(ticks(|| (ticket.to_builder().build(), ticket.with_note("x".into()))), 0);
}

#[test]
fn defaults_read_other_fields_in_any_order() {
    #[derive(Value)]
    #[value(skip(PartialEq, Hash))]
    struct Box3 {
        #[value(default = |width, height| width + height)]
        depth: u32,
        #[value(default = |width| *width)]
        height: u32,
        width: u32,
        #[value(coerce, default = |name: &str| name.trim())]
        label: String,
        #[value(coerce, default = " crate ")]
        name: String,
        #[value(default = (|x| x + 1))]
        grow: fn(u32) -> u32,
    }
    let cube = Box3::new(2);
    assert_eq!((cube.depth(), cube.height(), cube.label(), cube.grow()(1)), (4, 2, "crate", 2));
    assert_eq!(Box3::builder().width(1).height(5).build().depth(), 6);
    assert_eq!(cube.with_width(9).height(), 2);
}

#[test]
fn expressions_may_hold_commas_and_angle_brackets() {
    #[derive(Value)]
    struct Odd {
        #[value(default = HashMap::<u8, u8>::new(), private)]
        map: HashMap<u8, u8>,
        #[value(default = 1 < 2 || 3 > 4, rename = less)]
        a: bool,
        #[value(default = <Vec<(u8, u8)> as Default>::default().len() as u8 | 1 << 2, rename = bits)]
        b: u8,
        #[value(coerce, default = 5)]
        c: u64,
        #[value(coerce, default = Default::default())]
        d: String,
    }
    let odd = Odd::new();
    assert_eq!((odd.less(), odd.bits(), odd.c(), odd.d(), odd.map.len()), (true, 4, 5, "", 0));
}

#[test]
fn the_type_can_default_every_field_but_the_required() {
    #[derive(Value)]
    #[value(default)]
    struct Query {
        limit: u32,
        #[value(required)]
        table: String,
        #[value(required, coerce)]
        cursor: Option<String>,
    }
    let query = Query::new("t".into(), Some("c"));
    assert_eq!((query.limit(), query.cursor()), (0, Some("c")));
    assert_eq!(query.with_cursor(None::<String>), Query::builder().cursor(None::<String>).table("t".into()).build());
}

#[test]
fn default_uses_the_declared_defaults() {
    #[derive(Value)]
    #[value(derive(Default))]
    struct Page {
        #[value(default = 20)]
        size: u8,
        after: Option<u64>,
    }
    assert_eq!(Page::default(), Page::builder().size(20).build());
}

#[test]
fn coercions_convert_arguments() {
    #[derive(Value)]
    struct Post {
        #[value(coerce(iter))]
        tags: BTreeSet<String>,
        #[value(coerce(iter), default)]
        scores: BTreeMap<String, u64>,
        #[value(coerce = |text: &str| text.len())]
        size: usize,
        #[value(coerce = |(a, b): (u8, u8)| -> u8 { a + b })]
        sum: Option<u8>,
    }
    let post = Post::builder().tags(["b", "a"]).scores([("x", 1_u8)]).size("four").sum((1, 2)).build();
    assert_eq!(post.tags().iter().collect::<Vec<_>>(), ["a", "b"]);
    assert_eq!((post.scores()["x"], post.size(), post.sum()), (1, 4, Some(3)));
    assert_eq!(post.with_size("").without_sum().with_scores([("y", 2_u8); 0]), Post::new(vec!["a", "b"], ""));
}

#[test]
fn item_setters_add_to_a_collection() {
    type Codes = std::collections::VecDeque<u8>;
    #[derive(Value)]
    struct Request {
        #[value(item = arg, coerce(iter))]
        args: Vec<String>,
        #[value(item = header)]
        headers: HashMap<u8, bool>,
        #[value(item = code)]
        codes: Codes,
        #[value(item = extra)]
        extras: Option<Vec<u8>>,
    }
    assert!(Request::new().args().is_empty() && Request::new().extras().is_none());
    let request = Request::builder().args(["a"]).arg("b").header(1, true).code(7).extra(1).build();
    assert_eq!(request.to_builder().arg("c").build().args(), ["a", "b", "c"]);
    assert_eq!((request.headers()[&1], request.codes()[0], request.extras()), (true, 7, Some(&[1][..])));
}

#[test]
fn derived_fields_follow_every_copy() {
    #[derive(Value)]
    struct Rect {
        #[value(derived = |area| area * 2)]
        double: u32,
        width: u32,
        #[value(derived = |width, height| width * height)]
        area: u32,
        height: u32,
    }
    let rect = Rect::new(2, 3);
    assert_eq!((rect.area(), rect.double()), (6, 12));
    assert_eq!(rect.with_width(4).double(), 24);
    assert_eq!(rect.to_builder().height(1).build().area(), 2);
}

#[test]
fn parts_take_a_value_apart_without_cloning() {
    #[derive(Value)]
    #[value(derive(Parts))]
    struct Job<T> {
        payload: Counted,
        #[value(default = 1)]
        tries: u8,
        #[value(private)]
        owner: T,
    }
    let clones = ticks(|| {
        let job = Job::builder().payload(Counted).owner('a').tries(2).build().into_builder().owner('b').build();
        assert_eq!(job.owner, 'b');
        assert!(matches!(job.into_parts(), JobParts { tries: 2, payload: Counted, .. }));
    });
    assert_eq!(clones, 0);
}

#[test]
fn many_required_fields_can_be_set_in_any_order() {
    #[derive(Value)]
    #[rustfmt::skip]
    struct Wide { a: u8, b: u8, c: u8, d: u8, e: u8, f: u8, g: u8, h: u8, i: u8, j: u8, k: u8 }
    let builder: WideBuilder = Wide::builder().k(10).a(0).f(5).c(2).j(9).b(1).h(7).e(4).d(3).i(8).g(6).a(0);
    assert_eq!(builder.build(), Wide::new(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10));
}

#[test]
fn a_module_may_be_named_as_a_tool_attribute() {
    mod diagnostic {
        pub type Level = u8;
    }

    #[derive(Value)]
    struct Message {
        level: diagnostic::Level,
    }

    assert_eq!(*Message::builder().level(2).build().level(), 2);
}
