//! Showing defaults, unless they vary, break a rule, or may have a secret inside.

use super::{Absence, Json, Schema, SchemaGenerator};
use crate::probe::Probe;
use alloc::{string::String, vec::Vec};
use schemars::transform::{RecursiveTransform, Transform};
use selfsame_core::gate::report::Report;
use selfsame_core::support::debug::{Show, meets_secret};
use selfsame_core::support::probe::specialize;
use serde_json::Map;

pub type ToJson<T> = fn(&T) -> Option<Json>;

/// Through text, so that an `f32` keeps its short spelling.
pub(super) fn to_json<T: serde::Serialize>(value: &T) -> Option<Json> {
    serde_json::from_str(&serde_json::to_string(value).ok()?).ok()
}

specialize! { __json:
    0 [T: serde::Serialize] T => ToJson<T> = to_json;
    1 [T] T => ToJson<T> = |_| None;
}

/// Marks the schema of a secret or private field.
pub fn conceal(schema: &mut Schema) {
    schema.remove("default");
    schema.insert("writeOnly".into(), true.into());
}

/// Marks the schema of a derived field.
pub fn mark_read_only(schema: &mut Schema) {
    schema.insert("readOnly".into(), true.into());
}

/// How often a default must come out the same. Two calls would too often agree on a coin, or the order of a `HashSet`.
const CALLS: usize = 20;

/// Shows the default that `make` gives.
///
/// A schema need not tell of a secret inside, as it may be written by hand. So the value's `Debug` is asked too.
pub fn default<T>(
    schema: &mut Schema,
    generator: &SchemaGenerator,
    make: &dyn Fn() -> Option<T>,
    to_json: ToJson<T>,
    show: Option<Show<T>>,
) {
    schema.remove("default");
    let shown = || to_json(&make().filter(|value| !show.is_some_and(|show| meets_secret(|f| show(value, f))))?);
    if !holds_secret(schema.as_value(), generator.definitions(), &mut Vec::new())
        && let Some(json) = shown()
        && (1..CALLS).all(|_| shown().as_ref() == Some(&json))
    {
        schema.insert("default".into(), json);
    }
}

/// Whether a field may be absent. `check` makes its default, and reports the rules that this breaks.
pub fn absence(schema: &mut Schema, check: &dyn Fn(&mut Report)) -> Absence {
    let is_refused = |_| {
        let mut report = Report::new();
        check(&mut report);
        report.failed()
    };
    if (0..CALLS).all(is_refused) {
        schema.remove("default");
        return Absence::Refused;
    }
    Absence::AsDeclared
}

/// The schema from `derived`, a function from the derive of schemars, which shows every default.
pub fn with_fit_defaults(derived: fn(&mut SchemaGenerator) -> Schema, generator: &mut SchemaGenerator) -> Schema {
    let mut schema = derived(generator);
    let mut first = Vec::new();
    retain_defaults(&mut schema, |owner| {
        first.push(owner.get("default").cloned());
        true
    });
    for _ in 1..CALLS {
        if first.iter().all(Option::is_none) {
            break;
        }
        let mut earlier = first.iter_mut();
        retain_defaults(&mut derived(generator), |owner| {
            earlier.next().and_then(|default| default.take_if(|default| owner.get("default") != Some(default)));
            true
        });
    }
    let mut steady = first.iter().map(Option::is_some);
    retain_defaults(&mut schema, |owner| {
        steady.next() == Some(true) && !holds_secret(owner.as_value(), generator.definitions(), &mut Vec::new())
    });
    schema
}

/// Visits each subschema that has a default, and takes that out unless `keep` says otherwise.
fn retain_defaults(schema: &mut Schema, mut keep: impl FnMut(&Schema) -> bool) {
    let mut visit = RecursiveTransform(|schema: &mut Schema| {
        if schema.get("default").is_some() && !keep(schema) {
            schema.remove("default");
        }
    });
    visit.transform(schema);
}

fn holds_secret<'a>(schema: &'a Json, definitions: &'a Map<String, Json>, visited: &mut Vec<&'a str>) -> bool {
    match schema {
        Json::Array(items) => items.iter().any(|item| holds_secret(item, definitions, visited)),
        Json::Object(object) => object.iter().any(|(keyword, value)| match (keyword.as_str(), value) {
            ("writeOnly", Json::Bool(true)) => true,
            ("$ref", Json::String(reference)) if !visited.contains(&reference.as_str()) => {
                visited.push(reference);
                // A definition that is not there yet is being written, and could hold anything.
                let definition = reference.rsplit('/').next().and_then(|name| definitions.get(name));
                definition
                    .is_none_or(|definition| definition.is_boolean() || holds_secret(definition, definitions, visited))
            }
            _ => holds_secret(value, definitions, visited),
        }),
        _ => false,
    }
}
