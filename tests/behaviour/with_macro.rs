use crate::support::{Counted, problems, tick, ticks};
use selfsame::{Error, Value, with};
use std::collections::HashMap;
use std::sync::Arc;

#[derive(Value)]
struct Address {
    #[value(coerce, length = 1..)]
    city: String,
    #[value(default)]
    zip: u32,
    #[value(default)]
    cargo: Counted,
}

#[derive(Value)]
struct Customer {
    address: Box<Address>,
    billing: Option<Arc<Address>>,
    #[value(default)]
    cargo: Counted,
}

#[derive(Value)]
struct Line {
    #[value(range = 1..)]
    quantity: u32,
    #[value(default)]
    price: u32,
    #[value(default)]
    cargo: Counted,
}

#[derive(Value)]
#[value(validate = Self::check)]
struct Order {
    #[value(coerce, alias = remark)]
    note: Option<String>,
    #[value(rename = buyer)]
    customer: Customer,
    #[value(validate = |lines| if lines.iter().all(|line| line.quantity < 50) { Ok(()) } else { Err("too many") })]
    lines: Vec<Line>,
    #[value(default)]
    stock: HashMap<String, Vec<u8>>,
    extras: Option<Vec<u8>>,
    #[value(derived = |lines| lines.iter().map(|line| line.quantity).sum())]
    total: u32,
}

impl Order {
    fn check(&self) -> Result<(), Error> {
        tick();
        if self.total > 9 && self.note.is_none() { Err(Error::at("note", "is needed")) } else { Ok(()) }
    }
}

fn order() -> Order {
    let customer = Customer::new(Box::new(Address::new("Bergen").unwrap()));
    let lines = vec![Line::new(1).unwrap(), Line::new(2).unwrap()];
    Order::builder().buyer(customer).lines(lines).stock([("a".to_owned(), vec![1])].into()).build().unwrap()
}

#[test]
fn changes_reach_through_values_sequences_and_maps() {
    let (original, at) = (order(), 1);
    let changed =
        with!(&original, remark = "x", buyer.address.city = "Oslo", lines[at].quantity = 20, stock["a"][0] = 7)
            .unwrap();
    assert_eq!((changed.note(), changed.buyer().address().city()), (Some("x"), "Oslo"));
    assert_eq!((changed.lines()[1].quantity(), changed.total(), changed.stock()["a"][0]), (20, 21, 7));
    assert_eq!(original, order());
}

#[test]
fn each_level_is_copied_once_and_checked_once() {
    let original = order();
    let one_clone_and_one_check = ticks(|| original.clone()) + 1;
    let change = || {
        with!(
            original,
            buyer.address.city = "a",
            lines[1].price = 1,
            buyer.address.zip = 1,
            lines[0].price = 2,
            lines[1].quantity = 3
        )
    };
    assert_eq!(ticks(|| change().unwrap()), one_clone_and_one_check);
}

#[test]
fn type_rules_see_all_changes_together() {
    assert_eq!(problems(with!(order(), lines[0].quantity = 9)), ["note invalid"]);
    assert!(with!(order(), lines[0].quantity = 9, note = "bulk").is_ok());
}

#[test]
fn violations_have_full_paths_and_none_comes_twice() {
    let error = with!(order(), lines[1].quantity = 0, lines[0].quantity = 99, buyer.address.city = "").unwrap_err();
    assert_eq!(
        error.to_string(),
        "invalid Order: customer.address.city: must not be empty; lines[1].quantity: must be at least 1"
    );
    assert_eq!(problems(with!(order(), lines[0].quantity = 99)), ["lines invalid"]);
}

#[test]
fn what_is_not_there_is_missing() {
    let key = String::from("b");
    let result = with!(order(), buyer.billing.zip = 1, lines[5].price = 1, stock[&key][0] = 1, extras[0] = 1);
    assert_eq!(problems(result), ["customer.billing missing", "lines[5] missing", "stock.b missing", "extras missing"]);
}

#[test]
fn the_result_is_plain_when_no_step_can_fail() {
    let customer = order().customer;
    let moved: Customer = with!(customer, address.zip = 5, cargo = Counted);
    let refusable: Result<Customer, Error> = with!(moved, address.city = "Oslo");
    assert_eq!(refusable.unwrap().address().zip(), 5);
}

#[test]
fn a_shared_value_is_not_changed_under_its_other_owners() {
    let shared = Arc::new(Address::new("Bergen").unwrap());
    let customer = order().customer.with_billing(shared.clone());
    assert_eq!((with!(customer, billing.zip = 9).unwrap().billing().unwrap().zip(), shared.zip()), (9, 0));
}

#[test]
fn a_normaliser_sees_a_change_within_its_field() {
    #[derive(Value)]
    #[value(skip(builder))]
    struct Sorted {
        #[value(normalize = |mut list| { list.sort_unstable(); list })]
        list: Vec<u8>,
        tree: imbl::OrdMap<u8, imbl::Vector<u8>>,
    }
    let sorted = Sorted::new(vec![1, 2], imbl::ordmap! { 1 => imbl::vector![1] });
    let changed = with!(sorted, list[0] = 3, tree[&1][0] = 4).unwrap();
    assert_eq!((changed.list(), changed.tree()[&1][0]), (&[2, 3][..], 4));
}

#[test]
fn a_new_value_may_use_the_question_mark() {
    fn reprice(line: &Line, text: &str) -> Result<Line, std::num::ParseIntError> {
        Ok(with!(line, price = line.price() + text.parse::<u32>()?))
    }
    let line = Line::new(1).unwrap();
    assert_eq!((reprice(&line, "4").unwrap().price(), reprice(&line, "x").is_err()), (4, true));
}

#[test]
fn a_path_stops_at_a_secret() {
    #[derive(Value)]
    struct Vault {
        #[value(secret)]
        codes: std::collections::BTreeMap<String, u8>,
    }
    assert_eq!(problems(with!(Vault::new([].into()), codes["hunter2"] = 1)), ["codes missing"]);
}

#[derive(Value)]
struct Contact {
    #[value(coerce, email)]
    email: Option<String>,
    #[value(coerce(iter))]
    tags: Option<Vec<String>>,
    #[value(coerce(parse), default = "80")]
    port: u16,
    #[value(default = 20)]
    limit: u8,
    phone: Option<u32>,
}

#[test]
fn maybe_sets_a_field_as_the_builder_does_and_a_bare_none_needs_no_type() {
    let empty = Contact::new().unwrap();
    let full =
        with!(empty, maybe_email = Some("a@b"), tags = ["a"], port = "1", maybe_limit = Some(1), phone = 1).unwrap();
    assert_eq!((full.email(), full.limit()), (Some("a@b"), 1));
    assert_eq!(problems(with!(full, maybe_email = Some("nobody"))), ["email email"]);
    let cleared =
        with!(full, maybe_email = None, maybe_tags = None, maybe_port = None, maybe_limit = None, maybe_phone = None);
    assert_eq!(cleared, Ok(empty));
}

#[test]
fn maybe_restores_a_default_inside_a_nested_value_too() {
    #[derive(Value)]
    #[value(only(with, getters, Clone))]
    struct Card {
        contact: Box<Contact>,
        note: Option<u8>,
    }
    let contact = Contact::builder().limit(1).phone(2).build().unwrap();
    let card = Card { contact: Box::new(contact), note: Some(1) };
    let card: Card = with!(card, contact.maybe_limit = None, maybe_note = None);
    assert_eq!((card.contact().limit(), card.contact().phone(), card.note()), (20, Some(2), None));
    assert_eq!(problems(with!(card, contact.maybe_email = Some("")).map(drop)), ["contact.email email"]);
}

#[test]
fn a_field_whose_own_name_starts_with_maybe_is_set_as_any_other() {
    #[derive(Value)]
    struct Odd {
        #[value(range = 1..)]
        maybe_size: u8,
        size: u8,
        #[value(required)]
        maybe_name: Option<char>,
    }
    let odd = Odd::new(1, 1, Some('a')).unwrap();
    assert_eq!(problems(with!(odd, maybe_size = 0)), ["maybe_size range"]);
    assert_eq!(with!(odd, maybe_name = None).maybe_name(), None);
    assert_eq!(with!(odd, maybe_size = 2, size = 3), Odd::new(2, 3, Some('a')));
}

#[test]
fn none_still_serves_each_field_that_takes_it() {
    #[derive(Value)]
    enum Level {
        None,
        Full,
    }
    #[derive(Value)]
    struct Slots {
        #[value(required)]
        required: Option<u8>,
        nested: Option<Option<u8>>,
        #[value(coerce)]
        boxed: Box<Option<u8>>,
        level: Level,
    }
    let slots = with!(Slots::new(Some(1), Some(1), Level::Full), required = None, nested = None, boxed = None);
    assert_eq!((slots.required(), slots.nested(), slots.boxed()), (None, Some(None), &None));
    {
        use Level::None;
        assert_eq!(with!(slots, level = None).level(), &None);
    }
}
