//! `new_or_panic` cannot call the gate, but must agree with it.

use crate::support::for_all;
use proptest::sample::select;
use selfsame::Value;

const LEAST: i8 = -2;

#[derive(Value)]
#[value(const)]
struct Sample {
    #[value(range = LEAST..=2)]
    closed: i8,
    #[value(range = -1.0..1.0, required)]
    open: Option<f32>,
    #[value(finite)]
    finite: f64,
    #[value(range = ..)]
    number: f64,
    #[value(derived = |closed| closed.saturating_mul(2), range = ..4)]
    double: i8,
}

#[test]
fn new_or_panic_gives_a_value_exactly_when_new_does() {
    let float = || select(vec![0.0, -0.0, 0.5, 0.99, -1.0, 1.0, f64::INFINITY, f64::NEG_INFINITY, f64::NAN]);
    for_all(300, (-3..=3_i8, proptest::option::of(float()), float(), float()), |(closed, open, finite, number)| {
        let open = open.map(|open| open as f32);
        let constant = std::panic::catch_unwind(|| Sample::new_or_panic(closed, open, finite, number));
        assert_eq!(constant.ok(), Sample::new(closed, open, finite, number).ok());
    });
}
