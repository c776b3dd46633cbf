use crate::support::{for_all, runner};
use proptest::prelude::*;
use proptest::test_runner::TestError;
use selfsame::Value;
use std::collections::{BTreeMap, HashSet};
use std::time::Duration;

#[derive(Value)]
#[value(derive(Arbitrary), validate = |it| if it.low <= it.high { Ok(()) } else { Err("unordered") })]
struct Narrow {
    #[value(range = 1_000_000_000..1_000_000_003)]
    id: u64,
    #[value(range = 0.25..0.26)]
    ratio: Option<f32>,
    #[value(range = 1e300..)]
    huge: f64,
    #[value(range = Duration::from_secs(1)..Duration::from_secs(2))]
    wait: Duration,
    #[value(pattern = r"^[A-Z]{2}-\d{4}$")]
    plate: String,
    #[value(pattern = "[a-z]+@[a-z]+", length = 60..=64, normalize(lowercase))]
    email: String,
    #[value(length = 2..=2)]
    pair: BTreeMap<u32, bool>,
    #[value(validate = |n| if n.is_multiple_of(8) { Ok(()) } else { Err("unaligned") })]
    low: u8,
    high: u8,
    #[value(flatten)]
    person: base::Person,
}

#[test]
fn narrow_rules_are_met_by_varied_values() {
    let ids = std::cell::RefCell::new(HashSet::new());
    for_all(200, any::<Narrow>(), |it| {
        assert!(
            it.ratio().is_none_or(|ratio| (0.25..0.26).contains(&ratio))
                && it.huge() >= 1e300
                && it.wait().as_secs() == 1
        );
        assert!(it.plate().chars().count() == 7 && (60..=64).contains(&it.email().len()) && it.pair().len() == 2);
        assert!(it.low() % 8 == 0 && it.low() <= it.high() && !it.forename().is_empty());
        ids.borrow_mut().insert(it.id());
    });
    assert_eq!(ids.into_inner().len(), 3);
}

#[test]
fn shrinking_stays_within_the_rules() {
    #[derive(Value)]
    #[value(derive(Arbitrary))]
    struct Stay {
        #[value(range = 3..=365)]
        nights: u16,
        #[value(length = 2..20)]
        guests: Vec<u8>,
    }
    let result = runner(100).run(&any::<Stay>(), |stay| {
        prop_assert!(stay.nights() < 100);
        Ok(())
    });
    let Err(TestError::Fail(_, smallest)) = result else { panic!("no failing value was drawn") };
    assert_eq!(smallest, Stay::new(100, vec![0, 0]).unwrap());
}

#[test]
fn recursive_and_generic_types_are_drawn() {
    #[derive(Value)]
    #[value(derive(Arbitrary))]
    enum Expr<T> {
        Leaf(T),
        Sum(Box<Self>, Box<Self>),
        List { items: Vec<Self> },
    }
    #[derive(Value)]
    #[value(derive(Arbitrary))]
    struct Chain {
        expr: Expr<bool>,
        next: Option<Box<Self>>,
    }
    let shapes = std::cell::RefCell::new(HashSet::new());
    for_all(100, any::<Chain>(), |chain| {
        shapes.borrow_mut().insert((std::mem::discriminant(chain.expr()), chain.next().is_some()));
    });
    assert_eq!(shapes.into_inner().len(), 6);
}

#[test]
fn types_that_hold_each_other_are_drawn() {
    #[derive(Value)]
    #[value(derive(Arbitrary))]
    struct Folder {
        items: Vec<Item>,
        link: Option<Box<Item>>,
    }
    #[derive(Value)]
    #[value(derive(Arbitrary))]
    enum Item {
        File(u8),
        Folder(Folder),
    }
    fn depth(item: &Item) -> usize {
        let Item::Folder(folder) = item else { return 0 };
        1 + folder.items().iter().chain(folder.link()).map(depth).max().unwrap_or(0)
    }

    let depths = std::cell::RefCell::new(HashSet::new());
    for_all(200, any::<Folder>(), |folder| {
        depths.borrow_mut().insert(depth(&Item::Folder(folder)));
    });
    assert!(depths.borrow().contains(&1) && depths.borrow().contains(&2));
}

#[test]
fn rules_are_drawn_from_behind_an_alias_and_for_non_zero_numbers() {
    type Text = String;
    #[derive(Value)]
    #[value(derive(Arbitrary))]
    struct Ticket {
        #[value(pattern = "[A-F]{4}")]
        code: Text,
        #[value(range = ..std::num::NonZero::new(9).unwrap())]
        seats: std::num::NonZeroU32,
    }
    for_all(100, any::<Ticket>(), |ticket| assert!(ticket.code().len() == 4 && ticket.seats().get() < 9));
}
