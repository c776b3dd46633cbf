//! The keywords that rules add to a schema.

use super::SchemaExt as _;
use super::limits::{LOWER, UPPER};
use super::{Generator, Json, Schema, ToJson, all_of, flattened::declared_keys};
use crate::probe::Probe;
use alloc::{format, string::ToString, vec::Vec};
use core::ops::Bound;
use selfsame_core::rules::each::{Members, Walk};
use selfsame_core::rules::{Constraints, one_of::Choices, range::RangeOf};
use selfsame_core::support::probe::specialize;
use serde_json::json;

/// Adds a keyword without losing one of that name that the type has already.
pub(super) fn constrain(schema: &mut Schema, keyword: &str, value: Json) {
    let is_lower_limit = keyword.starts_with("min") || keyword == LOWER.exclusive;
    let is_tighter = |old: f64, new: f64| if is_lower_limit { new >= old } else { new <= old };
    match schema.get(keyword).filter(|old| **old != value).map(|old| old.as_f64().zip(value.as_f64())) {
        Some(Some((old, new))) if !is_tighter(old, new) => {}
        Some(None) => all_of(schema, json!({ keyword: value })),
        _ => drop(schema.insert(keyword.into(), value)),
    }
}

pub fn range<T>(schema: &mut Schema, range: impl RangeOf<T>, to_json: ToJson<T>) {
    let (start, end) = range.limits();
    for (bound, limit) in [(start, LOWER), (end, UPPER)] {
        let (keyword, number) = match bound {
            Bound::Included(number) => (limit.inclusive, number),
            Bound::Excluded(number) => (limit.exclusive, number),
            Bound::Unbounded => continue,
        };
        if let Some(number) = to_json(number).filter(Json::is_number) {
            limit.unflag(schema);
            constrain(schema, keyword, number);
        }
    }
}

pub fn add_constraints(schema: &mut Schema, generator: &dyn Generator, constraints: Constraints, is_collection: bool) {
    // The length of a struct is whatever its `len` says, and not the number of its fields.
    if let Some((least, most)) = constraints.length
        && (is_collection || declared_keys(schema, generator).is_empty())
    {
        length(schema, least, most);
    }
    #[cfg(feature = "regex")]
    if let Some(pattern) = constraints.pattern.and_then(|(written, _)| super::ecmascript::translate(written)) {
        constrain(schema, "pattern", pattern.into());
    }
    for (keyword, value) in constraints.keywords {
        constrain(schema, keyword, value.parse().expect("a rule gives its keywords as JSON"));
    }
}

fn length(schema: &mut Schema, least: usize, most: usize) {
    let types = schema.get("type").map(Json::to_string);
    for (kind, unit) in [("string", "Length"), ("array", "Items"), ("object", "Properties")] {
        // Behind a reference the type is not known; a keyword for another type has no effect.
        if types.as_ref().is_some_and(|types| !types.contains(kind)) {
            continue;
        }
        if least > 0 {
            constrain(schema, &format!("min{unit}"), least.into());
        }
        if most < usize::MAX {
            constrain(schema, &format!("max{unit}"), most.into());
        }
    }
}

pub fn one_of<L: Choices>(schema: &mut Schema, choices: L, to_json: ToJson<L::Choice>, is_nullable: bool) {
    let all = choices.all().iter().map(to_json).chain(is_nullable.then_some(Some(Json::Null)));
    // A struct can be written in many ways, with its defaults or without.
    if let Some(all) = all.collect::<Option<Vec<_>>>().filter(|all| !all.iter().any(Json::is_object)) {
        constrain(schema, "enum", all.into());
    }
}

// For a pair of a choice and a field. A choice of another type need not be written as the field is.
specialize! { __choice_json:
    0 [T: serde::Serialize] (T, T) => ToJson<T> = super::to_json;
    1 [C: AsRef<str>, T: ?Sized] (C, T) => ToJson<C> = |choice| Some(choice.as_ref().into());
    2 [C, T: ?Sized] (C, T) => ToJson<C> = |_| None;
}

/// Lets `add` constrain the items or the keys of a collection.
pub fn within<C: ?Sized, W: Walk<C>, K, T>(
    schema: &mut Schema,
    _: Members<C, W, K, T>,
    is_keys: bool,
    add: &mut dyn FnMut(&mut Schema),
) {
    match W::IS_MAP {
        true if is_keys => within_keys(schema, add),
        true => within_values(schema, add),
        false => change(schema.ensure_object().entry("items").or_insert(json!({})), add),
    }
}

fn change(part: &mut Json, add: &mut dyn FnMut(&mut Schema)) {
    if part.is_object() || *part == true {
        add(part);
    }
}

fn within_keys(schema: &mut Schema, add: &mut dyn FnMut(&mut Schema)) {
    let keys = schema.ensure_object().entry("propertyNames").or_insert(json!({ "type": "string" }));
    change(keys, add);
    quote_choices(keys);
}

/// In a document every key is text.
fn quote_choices(keys: &mut Json) {
    let choices = keys.get_mut("enum").and_then(Json::as_array_mut).into_iter().flatten();
    for choice in choices.filter(|choice| !choice.is_string()) {
        *choice = choice.to_string().into();
    }
    keys.get_mut("allOf").and_then(Json::as_array_mut).into_iter().flatten().for_each(quote_choices);
}

/// Where the values are described depends on the type of the keys.
fn within_values(schema: &mut Schema, add: &mut dyn FnMut(&mut Schema)) {
    for keyword in ["patternProperties", "properties"] {
        let listed = schema.get_mut(keyword).and_then(Json::as_object_mut);
        listed.into_iter().flat_map(|listed| listed.values_mut()).for_each(|values| change(values, add));
    }
    change(schema.ensure_object().entry("additionalProperties").or_insert(json!({})), add);
}
