//! A sign-up form, beside the same rules in validator and in garde.
//!
//! Each contender makes a form from borrowed parts and checks it, so that no allocation of the input hides a difference.

use crate::harness::{Case, case, contender};
use std::hint::black_box;

type Text = &'static str;
type Parts = (Text, Text, Text, u8, &'static [Text]);

const VALID: Parts = ("ann.smith@example.com", "Ann Smith", "correct horse battery", 34, &["rust", "sailing", "jazz"]);
/// Each field breaks one rule.
const INVALID: Parts = ("ann.smith@", "", "horse", 7, &["rust", "", "jazz"]);

#[derive(selfsame::Value)]
struct Ours {
    #[value(email)]
    email: Text,
    #[value(length = 1..=64)]
    name: Text,
    #[value(length = 12..=128)]
    password: Text,
    #[value(range = 13..=130)]
    age: u8,
    #[value(length = ..=8, each(length = 1..=20))]
    tags: &'static [Text],
}

#[derive(garde::Validate)]
struct ByGarde {
    #[garde(email)]
    email: Text,
    #[garde(length(chars, min = 1, max = 64))]
    name: Text,
    #[garde(length(chars, min = 12, max = 128))]
    password: Text,
    #[garde(range(min = 13, max = 130))]
    age: u8,
    #[garde(length(max = 8), inner(length(chars, min = 1, max = 20)))]
    tags: &'static [Text],
}

#[derive(validator::Validate)]
struct ByValidator {
    #[validate(email)]
    email: Text,
    #[validate(length(min = 1, max = 64))]
    name: Text,
    #[validate(length(min = 12, max = 128))]
    password: Text,
    #[validate(range(min = 13, max = 130))]
    age: u8,
    #[validate(length(max = 8), custom(function = each_tag))]
    tags: &'static [Text],
}

/// validator has no rules for the items of a list.
fn each_tag(tags: &[Text]) -> Result<(), validator::ValidationError> {
    let fits = |tag: &Text| (1..=20).contains(&tag.chars().count());
    if tags.iter().all(fits) { Ok(()) } else { Err(validator::ValidationError::new("length")) }
}

fn ours((email, name, password, age, tags): Parts) -> Result<Ours, selfsame::Error> {
    Ours::new(email, name, password, age, tags)
}

fn garde((email, name, password, age, tags): Parts) -> Result<ByGarde, garde::Report> {
    let form = ByGarde { email, name, password, age, tags };
    garde::Validate::validate(&form).map(|()| form)
}

fn validator((email, name, password, age, tags): Parts) -> Result<ByValidator, validator::ValidationErrors> {
    let form = ByValidator { email, name, password, age, tags };
    validator::Validate::validate(&form).map(|()| form)
}

pub fn cases() -> Vec<Case> {
    let case = |name, parts: Parts, problems| {
        let found = [
            ours(parts).map_or_else(|error| error.violations().len(), |_| 0),
            garde(parts).map_or_else(|report| report.iter().count(), |_| 0),
            validator(parts).map_or_else(|errors| errors.field_errors().len(), |_| 0),
        ];
        assert_eq!(found, [problems; 3]);
        let contenders = [
            contender("", move || ours(black_box(parts))),
            contender("validator", move || validator(black_box(parts))),
            contender("garde", move || garde(black_box(parts))),
        ];
        case(name, contenders)
    };
    vec![case("sign-up form, valid", VALID, 0), case("sign-up form, invalid", INVALID, 5)]
}
