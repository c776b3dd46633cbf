//! `builder(..)`, `skip(setter)` and `BuilderState`.

use crate::support::{problems, tick, ticks};
use selfsame::{BuilderState, Value, new, with};

#[derive(Value)]
#[value(extendable)]
struct Account {
    #[value(coerce, length = 1..)]
    owner: String,
    #[value(secret, default)]
    pin: u16,
    #[value(private, default)]
    salt: std::time::Duration,
}

#[derive(Value)]
#[value(builder(dynamic, name = OrderArgs, derive(Clone, Debug)))]
struct Order {
    #[value(flatten)]
    account: Account,
    #[value(coerce(parse), range = 1..)]
    count: u8,
    note: Option<String>,
    gift: bool,
    #[value(derived = |count| u16::from(*count) * 2)]
    price: u16,
}

#[test]
fn a_dynamic_builder_can_be_stored_and_set_in_an_if() {
    let mut stored = [OrderArgs::default(), Order::builder()];
    for (builder, is_gift) in stored.iter_mut().zip([true, false]) {
        *builder = builder.clone().owner("Ann").count("2");
        if is_gift {
            *builder = builder.clone().gift(true);
        }
    }
    assert_eq!(stored[0].clone().build().unwrap().price(), 4);
    assert_eq!(problems(stored[1].clone().build()), ["gift missing"]);
}

#[test]
fn a_dynamic_builder_lists_what_is_missing_beside_other_violations() {
    assert_eq!(problems(Order::builder().count("0").build()), ["owner missing", "count range", "gift missing"]);
    assert_eq!(problems(Order::builder().owner("").count("x").gift(true).build()), ["owner length", "count coerce"]);
}

#[test]
fn a_dynamic_builder_returns_a_result_where_nothing_else_does() {
    #[derive(Value)]
    #[value(builder(dynamic))]
    struct Pair<T> {
        left: T,
        #[value(required)]
        right: Option<T>,
        #[value(default = { tick(); 1 })]
        count: u8,
    }
    let mut error = None;
    assert_eq!(ticks(|| error = PairBuilder::<u8>::default().build().err()), 0);
    assert_eq!(error.unwrap().to_string(), "invalid Pair: left: is required; right: is required");
    let pair: Pair<u8> = Pair::new(1, None).with_left(2);
    assert_eq!(new!(Pair { left: 2, right: None }), Ok(pair.clone()));
    assert_eq!(pair.to_builder().build(), Ok(pair));
}

#[test]
fn the_debug_of_a_builder_shows_what_is_set_and_hides_what_the_type_hides() {
    let builder = Order::builder().owner("Ann").pin(1234).salt(std::time::Duration::MAX).count("x");
    assert_eq!(format!("{builder:?}"), r#"OrderArgs { owner: "Ann", pin: <redacted>, count: <invalid>, .. }"#);
    assert_eq!(problems(builder.clone().gift(true).build()), ["count coerce"]);
}

#[derive(Value)]
#[value(builder(derive(Clone, Debug, Default)))]
struct Request<T> {
    body: T,
    port: u16,
    #[value(default = 30)]
    timeout: u8,
}

#[test]
fn a_builder_with_state_is_cloned_and_shown_in_any_state() {
    let half = RequestBuilder::default().body("a");
    assert_eq!(format!("{half:?}"), r#"RequestBuilder { body: "a" }"#);
    assert_eq!([half.clone().port(1).build().port(), half.port(2).build().port()], [1, 2]);
}

#[test]
fn a_helper_takes_a_builder_in_any_state() {
    fn impatient<S: BuilderState>(builder: RequestBuilder<(), S>) -> RequestBuilder<(), S> {
        builder.timeout(1)
    }
    let early = impatient(Request::builder()).body(()).port(1).build();
    assert_eq!(early, impatient(Request::builder().body(()).port(1)).build());
    assert_eq!(early.timeout(), 1);
}

#[derive(Value)]
#[value(extendable, mutable, derive(Serialize, Deserialize))]
struct Ticket {
    #[value(skip(setter), default = 7, range = 1..)]
    id: u8,
    #[value(skip(setter), coerce)]
    holder: Option<String>,
    seat: u8,
}

#[derive(Value)]
struct Booking {
    #[value(flatten)]
    ticket: Ticket,
}

// These would clash with a generated setter.
impl<S: BuilderState> TicketBuilder<S> {
    fn id(self) -> Self {
        self
    }
}

impl<S: BuilderState> BookingBuilder<S> {
    fn maybe_holder(self) -> Self {
        self
    }
}

#[test]
fn a_field_without_a_setter_is_plain_in_all_else() {
    let mut ticket = Ticket::builder().id().seat(1).build().unwrap().with_id(8).unwrap();
    assert_eq!(ticket.with_seat(2).to_builder().build().unwrap().id(), 8);
    assert_eq!(with!(ticket, id = 9, holder = "Ann").unwrap().holder(), Some("Ann"));
    assert_eq!(problems(ticket.set_id(0)), ["id range"]);
    assert_eq!(selfsame::load_json::<Ticket>(r#"{"id": 3, "seat": 1}"#).unwrap().id(), 3);
    assert_eq!(selfsame::patch_json(&ticket, r#"{"id": 4}"#).unwrap().id(), 4);

    let booking = Booking::builder().maybe_holder().seat(1).build().unwrap();
    assert_eq!(with!(booking.with_holder("Ann"), id = 2, maybe_holder = None).unwrap().ticket().id(), 2);
}
