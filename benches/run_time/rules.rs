//! Values that pass their rules, beside the same checks by hand, in nutype and in garde.

use crate::harness::{Case, case, contender};
use garde::Validate;
use std::hint::black_box;

#[derive(selfsame::Value)]
struct Ours {
    #[value(length = 1..=64)]
    guest: &'static str,
    #[value(range = 1..=365)]
    nights: u16,
    #[value(range = 0.0..=1.0)]
    discount: f64,
}

#[derive(Validate)]
struct Plain {
    #[garde(length(chars, min = 1, max = 64))]
    guest: &'static str,
    #[garde(range(min = 1, max = 365))]
    nights: u16,
    #[garde(range(min = 0.0, max = 1.0))]
    discount: f64,
}

fn by_hand(guest: &'static str, nights: u16, discount: f64) -> Result<Plain, &'static str> {
    if guest.is_empty() || (guest.len() > 64 && guest.chars().count() > 64) {
        return Err("guest has the wrong length");
    }
    if !(1..=365).contains(&nights) {
        return Err("nights is out of range");
    }
    if !(0.0..=1.0).contains(&discount) {
        return Err("discount is out of range");
    }
    Ok(Plain { guest, nights, discount })
}

#[derive(selfsame::Value)]
struct OurName(#[value(normalize(trim), length = 1..=64)] String);

#[nutype::nutype(sanitize(trim), validate(not_empty, len_char_max = 64))]
struct TheirName(String);

fn name_by_hand(mut name: String) -> Result<String, &'static str> {
    if name.trim().len() != name.len() {
        name = name.trim().to_owned();
    }
    if name.is_empty() || (name.len() > 64 && name.chars().count() > 64) { Err("wrong length") } else { Ok(name) }
}

#[derive(selfsame::Value)]
struct OurPercent(#[value(range = 1..=100)] u8);

#[nutype::nutype(validate(greater_or_equal = 1, less_or_equal = 100))]
struct TheirPercent(u8);

#[derive(selfsame::Value)]
struct Parsed {
    #[value(coerce(parse))]
    page: u32,
    #[value(coerce(parse), range = 1..)]
    size: u32,
    word: String,
}

fn parsed_by_hand(page: &str, size: &str, word: String) -> Option<(u32, u32, String)> {
    Some((page.parse().ok()?, size.parse().ok().filter(|size| *size >= 1)?, word))
}

pub fn cases() -> Vec<Case> {
    let booking = || (black_box("Ann Smith"), black_box(7), black_box(0.25));
    let name = || black_box("Ann Smith").to_owned();
    vec![
        case(
            "new: three rules",
            [
                contender("", move || {
                    let (guest, nights, discount) = booking();
                    Ours::new(guest, nights, discount).unwrap()
                }),
                contender("hand", move || {
                    let (guest, nights, discount) = booking();
                    by_hand(guest, nights, discount).unwrap()
                }),
                contender("garde", move || {
                    let (guest, nights, discount) = booking();
                    let value = Plain { guest, nights, discount };
                    value.validate().unwrap();
                    value
                }),
            ],
        ),
        case(
            "new: trimmed text",
            [
                contender("", move || OurName::new(name()).unwrap()),
                contender("hand", move || name_by_hand(name()).unwrap()),
                contender("nutype", move || TheirName::try_new(name()).unwrap()),
            ],
        ),
        case(
            "new: two parsed numbers",
            [
                contender("", || Parsed::new(black_box("1"), black_box("2"), black_box(String::new()))),
                contender("hand", || parsed_by_hand(black_box("1"), black_box("2"), black_box(String::new()))),
            ],
        ),
        case(
            "new: number in a range",
            [
                contender("", || OurPercent::new(black_box(50)).unwrap()),
                contender("hand", || Some(black_box(50_u8)).filter(|percent| (1..=100).contains(percent)).unwrap()),
                contender("nutype", || TheirPercent::try_new(black_box(50)).unwrap()),
            ],
        ),
    ]
}
