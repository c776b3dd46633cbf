use crate::support::{Counted, problems, ticks};
use selfsame::Value;

#[derive(Value)]
#[value(mutable, extendable, validate = Self::check)]
struct Span {
    #[value(range = 1..)]
    start: u8,
    end: u8,
    #[value(derived = |start, end| end.saturating_sub(*start), range = ..10)]
    length: u8,
    #[value(default)]
    cargo: Counted,
}

impl Span {
    fn check(&self) -> Result<(), &'static str> {
        assert_ne!(self.end, 7, "a rule that panics");
        if self.start <= self.end { Ok(()) } else { Err("ends before it starts") }
    }
}

#[test]
fn a_setter_passes_the_gate_without_cloning() {
    let mut span = Span::new(1, 2).unwrap();
    assert_eq!(ticks(|| span.set_end(5).unwrap()), 0);
    assert_eq!(span, Span::new(1, 5).unwrap());
}

#[test]
fn a_refused_change_leaves_the_value_as_it_was() {
    let mut span = Span::new(2, 4).unwrap();
    assert_eq!(problems(span.set_start(0)), ["start range"]);
    assert_eq!(problems(span.set_end(99)), ["length range"]);
    assert_eq!(problems(span.set_end(1)), ["invalid"]);
    assert!(std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| span.set_end(7))).is_err());
    assert_eq!(span, Span::new(2, 4).unwrap());
}

#[test]
fn a_refusal_by_the_outer_type_undoes_the_inner_change() {
    #[derive(Value)]
    struct Booked {
        #[value(flatten)]
        span: Span,
        #[value(derived = |length| length * 10, range = ..50)]
        price: u8,
    }
    let mut booked = Booked::new(1, 2).unwrap();
    assert_eq!(problems(booked.set_end(9)), ["price range"]);
    assert_eq!(booked, Booked::new(1, 2).unwrap());
    booked.set_end(3).unwrap();
    assert_eq!((booked.length(), booked.price()), (2, 20));
}

#[test]
fn a_change_that_cannot_be_refused_returns_nothing() {
    #[derive(Value)]
    #[value(skip(Clone))]
    struct Counter {
        #[value(mutable, coerce, normalize(trim))]
        name: String,
        #[value(mutable)]
        count: Option<u8>,
        #[value(derived = |name, count| name.len() + usize::from(count.unwrap_or(0)))]
        weight: usize,
    }
    let mut counter = Counter::new("a");
    let ((), ()) = (counter.set_name(" bc "), counter.set_count(3));
    assert_eq!((counter.name(), counter.weight()), ("bc", 5));
}
