//! The keywords that rules add to a schema.

use super::{Json, Schema, SchemaGenerator, ToJson, dialect};
use crate::build::probe::ladder;
use crate::rules::each::{Members, Walk};
use crate::rules::{Outline, one_of::Choices, range::RangeOf};
use alloc::{format, string::ToString, vec::Vec};
use core::ops::Bound;
use serde_json::json;

/// Adds a keyword without losing one of that name that the type has already.
fn constrain(schema: &mut Schema, keyword: &str, value: Json) {
    let is_tighter = |old: f64, new: f64| if keyword.contains("in") { new >= old } else { new <= old };
    match schema.get(keyword).filter(|old| **old != value).map(|old| old.as_f64().zip(value.as_f64())) {
        Some(Some((old, new))) if !is_tighter(old, new) => {}
        Some(None) => {
            if let Json::Array(all) = schema.ensure_object().entry("allOf").or_insert_with(|| json!([])) {
                all.push(json!({ keyword: value }));
            }
        }
        _ => drop(schema.insert(keyword.into(), value)),
    }
}

pub fn range<T>(schema: &mut Schema, generator: &SchemaGenerator, range: impl RangeOf<T>, to_json: ToJson<T>) {
    // There, an exclusive limit is a flag on the inclusive one.
    let is_openapi = generator.settings().meta_schema.as_ref().is_some_and(|uri| uri.contains("/oas/3.0"));
    let (start, end) = range.limits();
    for (limit, inclusive, exclusive) in [(start, "minimum", "exclusiveMinimum"), (end, "maximum", "exclusiveMaximum")]
    {
        let (Bound::Included(number) | Bound::Excluded(number)) = limit else { continue };
        let Some(number) = to_json(number).filter(Json::is_number) else { continue };
        let is_open = matches!(limit, Bound::Excluded(_));
        constrain(schema, if is_open && !is_openapi { exclusive } else { inclusive }, number.clone());
        if is_open && is_openapi && schema.get(inclusive) == Some(&number) {
            schema.insert(exclusive.into(), true.into());
        }
    }
}

pub fn outlined(schema: &mut Schema, outline: Outline) {
    let (least, most) = outline.length.unwrap_or((0, usize::MAX));
    let types = schema.get("type").map(Json::to_string);
    for (kind, unit) in [("string", "Length"), ("array", "Items"), ("object", "Properties")] {
        // Behind a reference the type is not known; a keyword for another type has no effect.
        let limits = [("min", least, least > 0), ("max", most, most < usize::MAX)];
        for (side, limit, _) in
            limits.into_iter().filter(|(.., exists)| *exists && types.as_ref().is_none_or(|types| types.contains(kind)))
        {
            constrain(schema, &format!("{side}{unit}"), limit.into());
        }
    }
    if let Some((_, anchored)) = outline.pattern.filter(|(written, _)| dialect::is_readable(written)) {
        constrain(schema, "pattern", anchored.into());
    }
    for (keyword, value) in outline.keywords {
        constrain(schema, keyword, value.parse().expect("a rule gives its keywords as JSON"));
    }
}

pub fn one_of<L: Choices>(schema: &mut Schema, choices: L, to_json: ToJson<L::Choice>, is_nullable: bool) {
    let all = choices.all().iter().map(to_json).chain(is_nullable.then_some(Some(Json::Null)));
    if let Some(all) = all.collect::<Option<Vec<_>>>() {
        constrain(schema, "enum", all.into());
    }
}

// For a pair of a choice and a field. A choice of another type need not be written as the field is.
ladder! { __choice_json:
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
    let mut change = |part: &mut Json| {
        let mut inner = Schema::try_from(part.take()).unwrap_or_default();
        add(&mut inner);
        // In a document every key is text.
        let choices = inner.get_mut("enum").and_then(Json::as_array_mut).filter(|_| is_keys);
        choices
            .into_iter()
            .flatten()
            .filter(|choice| !choice.is_string())
            .for_each(|choice| *choice = choice.to_string().into());
        *part = inner.to_value();
    };
    let (keyword, start) = match W::IS_MAP {
        _ if is_keys => ("propertyNames", json!({ "type": "string" })),
        true => ("additionalProperties", json!({})),
        false => ("items", json!({})),
    };
    match schema.get_mut("patternProperties").and_then(Json::as_object_mut).filter(|_| !is_keys) {
        Some(by_pattern) => by_pattern.values_mut().for_each(change),
        None => change(schema.ensure_object().entry(keyword).or_insert(start)),
    }
}
