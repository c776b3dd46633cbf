//! Reading JSON, beside serde's derive with the same checks by hand, and beside eserde.

use crate::harness::{Case, case, contender};
use serde_json::json;

#[derive(selfsame::Value)]
#[value(derive(Deserialize))]
pub struct Order {
    id: u64,
    #[value(length = 1..=64)]
    customer: String,
    note: Option<String>,
    #[value(default)]
    paid: bool,
    lines: Vec<Line>,
}

#[derive(selfsame::Value)]
#[value(derive(Deserialize))]
struct Line {
    #[value(length = 1..=16)]
    sku: String,
    #[value(range = 1..=1000)]
    quantity: u32,
    #[value(range = 0.0..)]
    price: f64,
}

macro_rules! twin {
    ($module:ident, $derive:path) => {
        #[expect(dead_code, reason = "read into, and only partly checked")]
        mod $module {
            #[derive($derive)]
            pub struct Order {
                id: u64,
                customer: String,
                #[serde(default)]
                note: Option<String>,
                #[serde(default)]
                paid: bool,
                lines: Vec<Line>,
            }

            #[derive($derive)]
            struct Line {
                sku: String,
                quantity: u32,
                price: f64,
            }

            pub fn checked(orders: Vec<Order>) -> Option<Vec<Order>> {
                let fits = |text: &str, most| !text.is_empty() && (text.len() <= most || text.chars().count() <= most);
                let line =
                    |line: &Line| fits(&line.sku, 16) && (1..=1000).contains(&line.quantity) && line.price >= 0.0;
                orders.iter().all(|order| fits(&order.customer, 64) && order.lines.iter().all(line)).then_some(orders)
            }
        }
    };
}

twin!(by_serde, serde::Deserialize);
twin!(by_eserde, eserde::Deserialize);

/// An array of orders. `mistyped` says which of them have text for an id.
pub fn document(orders: usize, mistyped: impl Fn(usize) -> bool) -> String {
    let order = |at: usize| {
        let line = |item: usize| json!({ "sku": format!("A-{item}"), "quantity": item + 1, "price": 9.75 });
        let id = if mistyped(at) { json!("none") } else { json!(at) };
        json!({ "id": id, "customer": format!("Customer {at}"), "note": "ring twice", "lines": [line(0), line(1), line(2)] }).to_string()
    };
    format!("[{}]", (0..orders).map(order).collect::<Vec<_>>().join(","))
}

pub fn load(text: &str) -> Result<Vec<Order>, selfsame::Error> {
    selfsame::load(&mut serde_json::Deserializer::from_str(text))
}

pub fn load_with(text: &str) -> Result<Vec<Order>, selfsame::Error> {
    selfsame::load_with(|pass| {
        let mut json = serde_json::Deserializer::from_str(text);
        let orders = pass.read(&mut json)?;
        json.end().map_err(selfsame::Error::syntax)?;
        Ok(orders)
    })
}

fn load_json(text: &str) -> Result<Vec<Order>, selfsame::Error> {
    selfsame::load_json(text)
}

pub fn cases() -> Vec<Case> {
    let (valid, invalid): (&str, &str) = (document(200, |_| false).leak(), document(200, |at| at % 10 == 0).leak());
    let serde =
        || contender("serde and hand", move || by_serde::checked(serde_json::from_str(valid).unwrap()).unwrap());
    let eserde = move || by_eserde::checked(eserde::json::from_str(valid).unwrap()).unwrap();
    let their_problems = move || eserde::json::from_str::<Vec<by_eserde::Order>>(invalid).err().unwrap();
    assert_eq!(load(invalid).unwrap_err().violations().len(), 20);
    assert_eq!(load_with(invalid).unwrap_err().violations().len(), 20);
    assert_eq!(load_json(invalid).unwrap_err().violations().len(), 20);
    assert_eq!(their_problems().len(), 20);
    let cases = [
        case("Deserialize", [contender("", move || serde_json::from_str::<Vec<Order>>(valid).unwrap()), serde()]),
        case(
            "load_with, valid",
            [contender("", move || load_with(valid).unwrap()), serde(), contender("eserde and hand", eserde)],
        ),
        case(
            "load_json, valid",
            [contender("", move || load_json(valid).unwrap()), serde(), contender("eserde and hand", eserde)],
        ),
        case(
            "load, valid",
            [contender("", move || load(valid).unwrap()), serde(), contender("eserde and hand", eserde)],
        ),
        case(
            "load_with, 20 problems",
            [contender("", move || load_with(invalid).unwrap_err()), contender("eserde", their_problems)],
        ),
        case(
            "load_json, 20 problems",
            [contender("", move || load_json(invalid).unwrap_err()), contender("eserde", their_problems)],
        ),
        case(
            "load, 20 problems",
            [contender("", move || load(invalid).unwrap_err()), contender("eserde", their_problems)],
        ),
    ];
    cases.map(|case| Case { runs: 2, ..case }).into()
}
